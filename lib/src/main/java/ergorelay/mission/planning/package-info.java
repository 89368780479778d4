/** A horizon's problem, its solution, and the coverage that carries over to the next. */
@Internal
package ergorelay.mission.planning;

import ergorelay.validation.Internal;
