/** Decisions in flight: launching, replanning, recalling and relieving. None sees the truth. */
@Internal
package ergorelay.simulation.dispatch;

import ergorelay.validation.Internal;
