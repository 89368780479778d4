/**
 * A real flight as a plant of the mission loop, which talks to a flight script in lines of JSON.
 */
@Internal
package ergorelay.live;

import ergorelay.validation.Internal;
