/** For notebook cells: display on the JJava kernel, checks of exercises, and progress. */
package ergorelay.notebook;
