/** First guesses and baselines: lanes, spirals, sectors, tours round trees and a greedy walk. */
@Internal
package ergorelay.search.patterns;

import ergorelay.validation.Internal;
