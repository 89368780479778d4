/** Readers of log formats, and the columns and units that they find. */
@Internal
package ergorelay.io.logs;

import ergorelay.validation.Internal;
