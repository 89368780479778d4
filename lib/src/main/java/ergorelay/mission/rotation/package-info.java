/** Who flies next and lands where, and how many agents an endless mission takes. */
@Internal
package ergorelay.mission.rotation;

import ergorelay.validation.Internal;
