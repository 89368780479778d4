/** Direct transcription: a problem as variables, costs and constraints for any solver. */
@Internal
package ergorelay.control.transcription;

import ergorelay.validation.Internal;
