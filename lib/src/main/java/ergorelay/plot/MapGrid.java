package ergorelay.plot;

import ergorelay.ergodic.Space;
import java.util.List;

/** Lays out a map of each of some spaces, seen from above, with room for a caption over each. */
record MapGrid(List<Space> spaces) {
  interface Content {
    void draw(int number, MapView view, Panel panel);
  }

  Sheet sheet(String title, Content content) {
    int count = spaces.size();
    int columns = count == 4 ? 2 : Math.min(count, count <= 6 ? 3 : 4);
    int rows = (count + columns - 1) / columns;
    List<MapView> views =
        spaces.stream().map(space -> new MapView(space, 1, Math.min(280, 660 / columns))).toList();
    double across = views.stream().mapToDouble(MapView::width).max().orElseThrow() + 26;
    double down = views.stream().mapToDouble(MapView::height).max().orElseThrow() + 24;
    Sheet sheet = new Sheet(title, Panel.LEFT + columns * across, rows * down + Panel.BOTTOM - 12);
    for (int i = 0; i < count; i++) {
      MapView view = views.get(i);
      Panel panel = view.panel(i + columns >= count, i % columns == 0);
      content.draw(i, view, panel);
      int row = i / columns;
      sheet.add(
          panel, Panel.LEFT + i % columns * across, 12 + row * down, view.width(), view.height());
    }
    return sheet;
  }
}
