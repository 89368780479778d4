/** Sensors, and what a mission finds. It goes beyond the paper. */
package ergorelay.search;
