package ergorelay.live;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.ergodic.TimedPath;
import ergorelay.io.text.Json;
import ergorelay.mission.Station;
import ergorelay.mission.loop.Command;
import java.util.Arrays;
import java.util.Base64;
import java.util.OptionalInt;

/**
 * A sortie that was sent to the script. A changed one is the whole sortie again, from its first
 * knot, with an image of the new part alone.
 *
 * @param command as planned
 * @param course the setpoints as exported, from lift-off to touchdown, in the scenario's axes
 * @param image for the drone's memory
 * @param branch the seconds from the first knot at which the image begins
 * @param replaces the id of the sortie that it changes
 */
@SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
record Upload(
    int id,
    int horizon,
    Station from,
    Command command,
    TimedPath course,
    byte[] image,
    double branch,
    OptionalInt replaces) {

  TimedPath route() {
    return command.route();
  }

  String agent() {
    return command.agent();
  }

  /** With its first knot at a time in seconds. */
  Upload startingAt(double start) {
    double delay = start - route().start();
    Command moved = new Command(command.activity(), route().delayed(delay), command.station());
    return new Upload(id, horizon, from, moved, course.delayed(delay), image, branch, replaces);
  }

  ObjectNode toJson() {
    ObjectNode node =
        Json.object()
            .put("id", id)
            .put("horizon", horizon)
            .put("agent", agent())
            .put("from", from.name())
            .put("to", command.station().name());
    Json.putFigure(node, "start", route().start());
    Json.putFigure(node, "duration", route().path().duration());
    Json.putFigure(node, "take_off", route().start() - course.start());
    if (replaces.isPresent()) {
      Json.putFigure(node.put("replaces", replaces.getAsInt()), "branch", branch);
    }
    node.put("image", Base64.getEncoder().encodeToString(image));
    ArrayNode knots = node.putArray("knots");
    for (int knot = 0; knot < route().path().knots(); knot++) {
      ArrayNode point = knots.addArray();
      Arrays.stream(route().path().point(knot))
          .forEach(metres -> point.add(Math.rint(1e6 * metres) / 1e6));
    }
    return node;
  }
}
