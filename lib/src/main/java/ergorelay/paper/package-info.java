/** The paper's figures. {@code make figures} and the notebooks both draw them from here. */
package ergorelay.paper;
