package ergorelay.io.toml;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Suggests what a misspelt word was meant to be. */
final class Spelling {
  private Spelling() {}

  /** Such as {@code ; did you mean "horizon"?}, or empty if no choice is near. */
  static String suggestion(String word, List<String> choices) {
    String typed = word.toLowerCase(Locale.ROOT);
    LevenshteinDistance distance =
        new LevenshteinDistance(typed.length() < 4 ? 1 : 2 + typed.length() / 10);
    return choices.stream()
        .filter(choice -> distance.apply(typed, choice) >= 0)
        .min(Comparator.comparingInt(choice -> distance.apply(typed, choice)))
        .map(choice -> "; did you mean \"" + choice + "\"?")
        .orElse("");
  }
}
