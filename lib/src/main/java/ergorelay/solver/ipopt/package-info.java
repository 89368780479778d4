/** The binding to IPOPT, and the sparse program that it is given. */
@Internal
package ergorelay.solver.ipopt;

import ergorelay.validation.Internal;
