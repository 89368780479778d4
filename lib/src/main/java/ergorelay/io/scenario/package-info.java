/** The keys of a scenario file. */
@Internal
package ergorelay.io.scenario;

import ergorelay.validation.Internal;
