/** The search planner: it ranks first guesses, polishes the best and makes them feasible. */
@Internal
package ergorelay.search.planning;

import ergorelay.validation.Internal;
