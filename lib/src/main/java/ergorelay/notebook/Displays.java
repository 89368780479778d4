package ergorelay.notebook;

import ergorelay.battery.BatteryModel;
import ergorelay.mission.Mission;
import ergorelay.plot.Chart;
import ergorelay.plot.Curves;
import ergorelay.plot.Table;
import java.util.Base64;
import java.util.Map;
import java.util.function.BiConsumer;
import org.dflib.jjava.jupyter.Extension;
import org.dflib.jjava.jupyter.kernel.BaseKernel;
import org.dflib.jjava.jupyter.kernel.display.DisplayData;
import org.dflib.jjava.jupyter.kernel.display.Renderer;
import org.dflib.jjava.jupyter.kernel.display.mime.MIMEType;

/** The kernel finds and installs this by itself when the jar joins its class path. */
public final class Displays implements Extension {
  /** Twice the pixels that are shown, for sharp screens. */
  private static final double SCALE = 2;

  @Override
  public void install(BaseKernel kernel) {
    Renderer renderer = kernel.getRenderer();
    register(renderer, Chart.class, MIMEType.IMAGE_PNG, Displays::show);
    register(
        renderer, Curves.class, MIMEType.IMAGE_PNG, (curves, out) -> show(curves.chart(), out));
    register(
        renderer,
        BatteryModel.class,
        MIMEType.TEXT_HTML,
        (model, out) -> out.putHTML(Table.of(model).html()));
    register(renderer, Table.class, MIMEType.TEXT_HTML, (table, out) -> out.putHTML(table.html()));
    register(
        renderer,
        Mission.class,
        MIMEType.TEXT_HTML,
        (mission, out) -> out.putHTML(Table.of(mission).html()));
  }

  private static <T> void register(
      Renderer renderer, Class<T> type, MIMEType format, BiConsumer<T, DisplayData> show) {
    renderer
        .createRegistration(type)
        .preferring(format)
        .register((value, context) -> show.accept(value, context.getOutputContainer()));
  }

  private static void show(Chart chart, DisplayData out) {
    out.putData(
        MIMEType.IMAGE_PNG,
        Base64.getEncoder().encodeToString(chart.png(SCALE)),
        Map.of("width", chart.width()));
  }
}
