/** Why a mission was refused, which changes would plan, and what is odd about a plan. */
@Internal
package ergorelay.mission.advice;

import ergorelay.validation.Internal;
