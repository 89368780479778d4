/** Missions flown in closed loop, with wind, noise, mishaps and replanning. */
package ergorelay.simulation;
