/**
 * The one loop of a mission: a dispatcher gives commands, and a plant returns the next fleet state.
 */
@Internal
package ergorelay.mission.loop;

import ergorelay.validation.Internal;
