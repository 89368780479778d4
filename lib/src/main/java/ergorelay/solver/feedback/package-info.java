/** The feedback law behind the paper's figures, and its search for weights. */
@Internal
package ergorelay.solver.feedback;

import ergorelay.validation.Internal;
