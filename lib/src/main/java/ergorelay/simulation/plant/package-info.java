/** The simulated truth, with the sensors, estimators and controllers that run on board. */
@Internal
package ergorelay.simulation.plant;

import ergorelay.validation.Internal;
