/** Scenarios, the choice of who flies and lands where, and the loop over horizons. */
package ergorelay.mission;
