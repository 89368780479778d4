package ergorelay.io;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import ergorelay.crazyflie.ExportedSortie;
import ergorelay.crazyflie.LaunchTimes;
import ergorelay.io.text.Json;
import ergorelay.mission.Agent;
import ergorelay.mission.Scenario;
import ergorelay.validation.Internal;
import ergorelay.validation.InvalidValueException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.zip.CRC32;

/**
 * Writes Crazyswarm's trajectories with what it takes to fly them: a configuration, a timetable and
 * a runner. None has been run on Crazyswarm2.
 */
@Internal
public final class CrazyswarmFolder {
  private static final String TIMETABLE = "timetable.json";
  private static final String CONFIGURATION = "crazyflies.yaml";
  private static final String RUNNER = "run_crazyswarm.py";

  /** By Crazyswarm's convention, drones count up from this radio address. */
  private static final long FIRST_ADDRESS = 0xE7E7E7E701L;

  /** A robot as the configuration has it, and its address to the end of that line. */
  private static final Pattern ADDRESS = Pattern.compile("(?m)^(  \"(\\w+)\":\\R    uri:)(.*)$");

  private final Scenario scenario;
  private final List<ExportedSortie> sorties;
  private final Map<String, String> rosNames;
  private final List<String> warnings = new ArrayList<>();

  private CrazyswarmFolder(Scenario scenario, List<ExportedSortie> sorties) {
    this.scenario = scenario;
    this.sorties = sorties;
    rosNames = rosNames(scenario.agents().stream().map(Agent::name).toList());
  }

  /** Writes all the files together, and returns warnings. */
  public static List<String> write(Scenario scenario, List<ExportedSortie> sorties, Path folder) {
    CrazyswarmFolder made = new CrazyswarmFolder(scenario, sorties);
    OutputFolder.settle(folder);
    EditableFiles files = new EditableFiles(folder, made.warnings::add);
    files.put(RUNNER, resource(RUNNER));
    made.putConfiguration(files);
    try {
      files.put(TIMETABLE, made.timetable(new LaunchTimes(scenario, sorties)));
    } catch (InvalidValueException e) {
      made.warnings.add("there is no timetable for the runner: " + e.reason());
      files.put(TIMETABLE, Json.text(header().put("refused", e.reason())));
    }
    Exports.write(sorties, folder, files.contents());
    return made.warnings;
  }

  /** The trajectories that a folder's timetable names. Empty if it has none that can be read. */
  static Optional<List<String>> listedIn(Path folder) {
    try {
      return Optional.of(Json.read(folder.resolve(TIMETABLE), 1).findValuesAsText("file"))
          .filter(files -> !files.isEmpty());
    } catch (BadInputException e) {
      return Optional.empty();
    }
  }

  private void putConfiguration(EditableFiles files) {
    Map<String, String> addresses = new TreeMap<>();
    ADDRESS
        .matcher(files.present(CONFIGURATION).orElse(""))
        .results()
        .forEach(found -> addresses.put(found.group(2), found.group(3)));
    PrimitiveIterator.OfLong unused =
        LongStream.iterate(FIRST_ADDRESS, address -> address + 1)
            .filter(
                address ->
                    addresses.values().stream()
                        .noneMatch(uri -> uri.toUpperCase(Locale.ROOT).contains(hex(address))))
            .iterator();
    StringBuilder robots = new StringBuilder();
    for (Agent agent : scenario.agents()) {
      String name = rosName(agent.name());
      String address = addresses.getOrDefault(name, "");
      robots.append(
          robot(
              name,
              address.isEmpty() ? " radio://0/80/2M/" + hex(unused.nextLong()) : address,
              sorties.stream().anyMatch(sortie -> sortie.planned().agent().equals(agent.name())),
              onFloor(agent)));
      if (!name.equals(agent.name())) {
        warnings.add(
            "ROS cannot use the name " + agent.name() + ", so that drone is called " + name);
      }
    }
    // A drone that has left the fleet stays in the file, so that its address is not lost.
    addresses.forEach(
        (name, address) -> {
          if (!rosNames.containsValue(name)) {
            robots.append(robot(name, address, false, new double[3]));
          }
        });
    files.put(
        CONFIGURATION,
        resource(CONFIGURATION).replace("ROBOTS", robots),
        text -> ADDRESS.matcher(text).replaceAll("$1"));
  }

  /** The name is quoted, since YAML would read one such as "no" as a truth value. */
  private static String robot(String name, String address, boolean flies, double[] place) {
    return String.format(
        Locale.ROOT,
        "  \"%s\":\n    uri:%s\n    enabled: %b\n    initial_position: [%.4f, %.4f, %.4f]\n    type: cf21\n",
        name,
        address,
        flies,
        place[0],
        place[1],
        place[2]);
  }

  private static String hex(long address) {
    return String.format(Locale.ROOT, "%010X", address);
  }

  private static ObjectNode header() {
    return Json.object()
        .put("format", 1)
        .put("note", "Ergorelay replaces this file unless you edit it: " + EditableFiles.BLANK);
  }

  private String timetable(LaunchTimes timetable) {
    ObjectNode root = header();
    Json.putFigure(
        root,
        "least_separation",
        sorties.stream().mapToDouble(ExportedSortie::separation).min().orElseThrow());
    ArrayNode drones = root.putArray("drones");
    for (Agent agent : scenario.agents()) {
      ObjectNode drone =
          drones.addObject().put("name", rosName(agent.name())).put("agent", agent.name());
      Arrays.stream(onFloor(agent)).forEach(drone.putArray("position")::add);
    }
    ArrayNode rows = root.putArray("sorties");
    for (LaunchTimes.Entry entry : timetable.entries()) {
      ExportedSortie sortie = entry.sortie();
      CRC32 checksum = new CRC32();
      checksum.update(Exports.bytes(sortie));
      ObjectNode row =
          rows.addObject()
              .put("drone", rosName(sortie.planned().agent()))
              .put("file", Exports.fileName(sortie))
              .put("crc32", checksum.getValue())
              .put("lift_off", toMilliseconds(entry.liftOff()))
              .put("start", toMilliseconds(entry.start()))
              .put("last_knot", toMilliseconds(sortie.planned().path().duration()));
      ArrayNode spans = row.putArray("over_obstacles");
      timetable
          .overObstacles(sortie)
          .forEach(
              span -> spans.addArray().add(toMilliseconds(span[0])).add(toMilliseconds(span[1])));
    }
    double delay =
        timetable.entries().stream().mapToDouble(LaunchTimes.Entry::delay).max().orElse(0);
    if (delay > 0) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "the timetable ends %.1f s behind the plan, since a hand-over has to wait for an upload or for room; nobody may be aloft meanwhile",
              delay));
    }
    return Json.text(root);
  }

  private static double toMilliseconds(double seconds) {
    return Math.round(1e3 * seconds) / 1e3;
  }

  private double[] onFloor(Agent agent) {
    double[] place = Arrays.copyOf(scenario.station(agent.station()).position(), 3);
    place[2] = Math.min(0, place[2]);
    return place;
  }

  private String rosName(String agent) {
    return Objects.requireNonNull(rosNames.get(agent));
  }

  /** A name that ROS takes is kept. The others are made into ones that no drone has. */
  private static Map<String, String> rosNames(List<String> agents) {
    Map<String, String> names = new HashMap<>();
    agents.stream()
        .filter(agent -> forRos(agent).equals(agent))
        .forEach(agent -> names.put(agent, agent));
    for (String agent : agents) {
      for (int count = 1; !names.containsKey(agent); count++) {
        String name = forRos(agent) + (count == 1 ? "" : "_" + count);
        if (!names.containsValue(name)) {
          names.put(agent, name);
        }
      }
    }
    return names;
  }

  /** Letters, digits and single underscores, after a letter. Crazyswarm2 keeps "all" for itself. */
  private static String forRos(String agent) {
    String name =
        Normalizer.normalize(agent, Normalizer.Form.NFKD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9]+", "_")
            .replaceAll("^_|_$", "");
    return name.isEmpty() ? "cf" : name.matches("\\d.*|all") ? "cf_" + name : name;
  }

  private static String resource(String name) {
    try (InputStream stream =
        Objects.requireNonNull(CrazyswarmFolder.class.getResourceAsStream(name))) {
      return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
