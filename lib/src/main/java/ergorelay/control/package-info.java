/** One horizon's optimal control problem, assembled from small parts. It names no solver. */
package ergorelay.control;
