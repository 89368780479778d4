/** The files inside the folders of plans, simulations and studies. */
@Internal
package ergorelay.io.results;

import ergorelay.validation.Internal;
