/** Makes charts and results show themselves on the JJava kernel. Nothing else needs the kernel. */
package ergorelay.notebook;
