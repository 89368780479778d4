package ergorelay.solver.guesses;

import ergorelay.control.Flight;
import ergorelay.control.Problem;
import ergorelay.ergodic.GaussianMixture;
import ergorelay.ergodic.Vectors;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Chooses who visits which regions in which order. That choice sets the local optimum, and the
 * shortest itineraries mostly lead to the least effort.
 */
final class Itineraries {
  private static final int TRIALS = 60;

  /** Up to so many stops any order is tried; longer tours are untangled first. */
  private static final int FEW_STOPS = 3;

  private final Problem problem;
  private final Random random;

  private final Roadmap roadmap;
  private final double side;

  /** The places of the present ranking, and the metres between them round the obstacles. */
  private final IdentityHashMap<double[], Integer> indices = new IdentityHashMap<>();

  private double[][] metres = {};

  /** Each flight's start and landing place, and the stops of its own regions, if it has any. */
  private final List<Errand> errands = new ArrayList<>();

  @SuppressWarnings("ArrayRecordComponent") // Never changed, and never compared.
  private record Errand(double[] start, double @Nullable [] landing, Optional<List<Visit>> own) {}

  Itineraries(Problem problem, Roadmap roadmap, Random random) {
    this.roadmap = roadmap;
    side = problem.space().longestSide();
    this.problem = problem;
    this.random = random;
    for (Flight flight : problem.flights()) {
      errands.add(
          new Errand(
              flight.start(),
              flight.landing().orElse(null),
              regions(flight).map(own -> Visit.of(own, problem.space(), 0, roadmap))));
    }
  }

  /**
   * Different itineraries, each a tour for every agent, the shortest first.
   *
   * @param split whether agents without regions divide the target, or each visits all of it
   * @param cells how finely to cut up a target that has no Gaussians
   * @param optional names of stops that an agent passes over, unless one is the handiest that it
   *     has
   */
  List<List<List<Visit>>> shortestFirst(boolean split, int cells, Set<String> optional) {
    List<Visit> common = unclaimed(cells);
    measure(common);
    Map<List<List<Integer>>, List<List<Visit>>> distinct = new LinkedHashMap<>();
    for (int trial = 0; trial < TRIALS; trial++) {
      List<List<Visit>> itinerary = draw(common, split, optional);
      distinct.putIfAbsent(
          itinerary.stream()
              .map(tour -> tour.stream().map(stop -> index(stop.place())).toList())
              .toList(),
          itinerary);
    }
    return distinct.values().stream()
        .sorted(Comparator.comparingDouble(this::squaredLengths))
        .toList();
  }

  /** Finds the ways between all the places that these stops and the errands have. */
  private void measure(List<Visit> common) {
    List<double[]> places = new ArrayList<>();
    common.forEach(stop -> places.add(stop.place()));
    for (Errand errand : errands) {
      places.add(errand.start());
      Optional.ofNullable(errand.landing()).ifPresent(places::add);
      errand.own().ifPresent(own -> own.forEach(stop -> places.add(stop.place())));
    }
    indices.clear();
    IntStream.range(0, places.size()).forEach(i -> indices.put(places.get(i), i));
    metres = roadmap.distances(places);
  }

  private int index(double[] place) {
    return Objects.requireNonNull(indices.get(place));
  }

  /** Regions that nothing holds an agent to do not shape its tour. */
  Optional<GaussianMixture> regions(Flight flight) {
    return flight
        .regions()
        .filter(
            own -> Double.isFinite(problem.regionGamma()) || problem.mixingWeights().isPresent());
  }

  /** What is left of the target once the agents with regions have covered theirs. */
  private List<Visit> unclaimed(int cells) {
    List<Visit> all = Visit.of(problem.metric().target(), problem.space(), cells, roadmap);
    List<Visit> left = new ArrayList<>();
    for (Visit stop : all) {
      double mass = stop.mass() * problem.flights().size();
      double whole =
          all.stream()
              .filter(part -> part.name().equals(stop.name()))
              .mapToDouble(Visit::mass)
              .sum();
      for (Flight flight : problem.flights()) {
        mass -=
            stop.mass()
                / whole
                * regions(flight)
                    .map(own -> own.weights().getOrDefault(stop.name(), 0.0))
                    .orElse(0.0);
      }
      if (mass > 1e-9) {
        left.add(stop.withMass(mass));
      }
    }
    return left.isEmpty() ? all : left;
  }

  private List<List<Visit>> draw(List<Visit> common, boolean split, Set<String> optional) {
    List<List<Visit>> itinerary = new ArrayList<>();
    List<Integer> free = new ArrayList<>();
    for (Errand errand : errands) {
      if (errand.own().isEmpty()) {
        free.add(itinerary.size());
      }
      itinerary.add(errand.own().orElse(common));
    }
    if (split && free.size() > 1) {
      List<List<Visit>> shares = divide(common, free.size());
      Collections.shuffle(free, random);
      for (int agent : free) {
        List<Visit> nearest =
            Collections.min(
                shares, Comparator.comparingDouble(share -> length(errands.get(agent), share)));
        itinerary.set(agent, shares.remove(shares.indexOf(nearest)));
      }
    }
    for (int agent = 0; agent < errands.size(); agent++) {
      Errand errand = errands.get(agent);
      Visit handiest =
          Collections.min(
              itinerary.get(agent),
              Comparator.comparingDouble(stop -> length(errand, List.of(stop))));
      List<Visit> kept =
          itinerary.get(agent).stream()
              .filter(stop -> stop.equals(handiest) || !optional.contains(stop.name()))
              .filter(stop -> distance(errand.start(), stop.place()) < unreachable())
              .toList();
      itinerary.set(agent, order(kept, errand.start(), errand.landing()));
    }
    return itinerary;
  }

  /** Cuts a round trip through all stops into pieces of equal mass. A stop may be cut in two. */
  private List<List<Visit>> divide(List<Visit> stops, int pieces) {
    double[] anchor = stops.get(random.nextInt(stops.size())).place();
    double each = stops.stream().mapToDouble(Visit::mass).sum() / pieces;
    List<List<Visit>> shares =
        Stream.<List<Visit>>generate(ArrayList::new)
            .limit(pieces)
            .collect(Collectors.toCollection(ArrayList::new));
    double before = 0;
    for (Visit stop : order(stops, anchor, anchor)) {
      for (int piece = 0; piece < pieces; piece++) {
        double overlap =
            Math.min(before + stop.mass(), (piece + 1) * each) - Math.max(before, piece * each);
        if (overlap > 1e-9) {
          shares.get(piece).add(stop.withMass(overlap));
        }
      }
      before += stop.mass();
    }
    return shares;
  }

  /**
   * A random order; a long one is shortened by reversing stretches while that pays (2-opt). With no
   * end given, the tour ends at its last stop.
   */
  private List<Visit> order(List<Visit> stops, double[] from, double @Nullable [] to) {
    List<Visit> tour = new ArrayList<>(stops);
    Collections.shuffle(tour, random);
    boolean improving = tour.size() > FEW_STOPS;
    while (improving) {
      improving = false;
      for (int i = 0; i < tour.size(); i++) {
        for (int j = i + 1; j < tour.size(); j++) {
          double[] before = i == 0 ? from : tour.get(i - 1).place();
          double[] after = j == tour.size() - 1 ? to : tour.get(j + 1).place();
          double[] head = tour.get(i).place();
          double[] tail = tour.get(j).place();
          double now = distance(before, head) + distance(tail, after);
          if (distance(before, tail) + distance(head, after) < now * (1 - 1e-9)) {
            Collections.reverse(tour.subList(i, j + 1));
            improving = true;
          }
        }
      }
    }
    return tour;
  }

  private double squaredLengths(List<List<Visit>> itinerary) {
    return IntStream.range(0, itinerary.size())
        .mapToDouble(i -> Math.pow(length(errands.get(i), itinerary.get(i)), 2))
        .sum();
  }

  private double length(Errand errand, List<Visit> tour) {
    double length = 0;
    double[] here = errand.start();
    for (Visit stop : tour) {
      length += distance(here, stop.place());
      here = stop.place();
    }
    return length + distance(here, errand.landing());
  }

  private double distance(double[] from, double @Nullable [] to) {
    if (to == null) {
      return 0;
    }
    return roadmap.isEmpty()
        ? Vectors.distance(from, to)
        : Math.min(unreachable(), metres[index(from)][index(to)]);
  }

  /** What stands for the metres to a place that is walled off. It is finite so that sums rank. */
  private double unreachable() {
    return 1e4 * side;
  }
}
