/** What both optimisers share: one local descent, and the functions evaluated along it. */
@Internal
package ergorelay.solver.descent;

import ergorelay.validation.Internal;
