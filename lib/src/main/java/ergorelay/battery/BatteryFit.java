package ergorelay.battery;

import java.util.List;
import java.util.Locale;

/**
 * What a fit found.
 *
 * @param predictions the fitted battery along each log, from the charge that the fit found for it
 * @param notes what was assumed
 * @param warnings why the model may predict worse than it fits
 */
public record BatteryFit(
    BatteryModel model, List<Prediction> predictions, List<String> notes, List<String> warnings) {
  public BatteryFit {
    predictions = List.copyOf(predictions);
    notes = List.copyOf(notes);
    warnings = List.copyOf(warnings);
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%s: %.1f mV RMSE", model, 1e3 * model.error());
  }
}
