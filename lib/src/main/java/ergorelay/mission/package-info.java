/** Scenarios, the choice of who flies and lands where, fleet sizing, and the loop over horizons. */
package ergorelay.mission;
