/** First guesses: the order of visits, and ways round obstacles. */
@Internal
package ergorelay.solver.guesses;

import ergorelay.validation.Internal;
