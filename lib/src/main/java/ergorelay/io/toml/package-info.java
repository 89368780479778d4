/** TOML in and out, with the line of every fault. */
@Internal
package ergorelay.io.toml;

import ergorelay.validation.Internal;
