/** The default solver: an augmented Lagrangian, minimised by trust-region Newton steps. */
@Internal
package ergorelay.solver.structured;

import ergorelay.validation.Internal;
