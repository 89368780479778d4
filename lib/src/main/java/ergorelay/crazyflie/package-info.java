/** Plans as the polynomials that a Crazyflie flies. Nothing here has been tried on hardware. */
package ergorelay.crazyflie;
