/** Text as people save it: encodings, numerals, CSV and JSON. */
@Internal
package ergorelay.io.text;

import ergorelay.validation.Internal;
