/** The second-order equivalent circuit of a cell, and the paper's rule for recharging it. */
package ergorelay.battery;
