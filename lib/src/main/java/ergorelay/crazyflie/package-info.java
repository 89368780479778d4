/**
 * Plans as the polynomials that a Crazyflie flies, and flights against their plans. Not tried on
 * hardware.
 */
package ergorelay.crazyflie;
