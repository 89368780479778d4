/** Where objects may be, and where they may still be after a search. */
@Internal
package ergorelay.search.belief;

import ergorelay.validation.Internal;
