/** The planners of one horizon: the structured optimiser and the paper's feedback law. */
package ergorelay.solver;
