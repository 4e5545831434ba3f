package org.lapwing.internal.query.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.query.select.RangeKind.Family;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.IndexNames;

/**
 * Chooses and builds the indexes for the queries that are expected. For one thread.
 *
 * <p>A few queries just scan the bounding boxes, and more get a tree of boxes. A sample of each
 * kind of range is then run on that tree. A special structure is built if it fits the heap, and if
 * the steps that it would save outweigh the cost of building it.
 */
final class IndexPlanner {
  private static final String SCAN = "scan";
  private static final String BOXES = "boxes";

  /** Building the box index costs about as much as this many scans. */
  private static final int FEW_QUERIES = 40;

  private static final int SAMPLE = 24;

  private final FeatureSet features;
  private final Boxes boxes;
  private final Map<RangeKind, List<RangeQuery>> groups;
  private final double weight;
  private final Map<IndexableParts.Kind, IndexableParts> partsByKind =
      new EnumMap<>(IndexableParts.Kind.class);
  private final Map<IndexableParts.Kind, Finder> others = new EnumMap<>(IndexableParts.Kind.class);
  private final Map<RangeKind, FinderRoute> routes = new LinkedHashMap<>();
  private long room;

  /**
   * @param weight how many queries each expected one stands for
   * @param room the bytes that the structures may take
   */
  IndexPlanner(FeatureSet features, List<RangeQuery> expected, double weight, long room) {
    this.features = features;
    this.weight = weight;
    boxes = features.boxes();
    this.room = room - 3 * boxes.bytes();
    groups =
        expected.stream()
            .collect(
                Collectors.groupingBy(
                    RangeQuery::rangeKind, LinkedHashMap::new, Collectors.toList()));
  }

  /** The names that force a structure. */
  static List<String> names() {
    Stream<String> structures = Arrays.stream(SelectStructure.values()).map(SelectStructure::label);
    return Stream.concat(Stream.of(SCAN, BOXES), structures).toList();
  }

  /**
   * Builds what a name asks for.
   *
   * @param open whether other queries may come too
   * @param firstOnly whether queries stop at their first feature
   */
  IndexPlan plan(String name, boolean open, boolean firstOnly, Work work) {
    Arrays.stream(SelectStructure.values())
        .filter(structure -> structure.label().equals(name))
        .forEach(structure -> force(structure, work));
    double unserved = weight * groups.values().stream().mapToLong(this::unserved).sum();
    boolean indexed = !name.equals(SCAN) && (name.equals(BOXES) || open || unserved > FEW_QUERIES);
    int[] all = IntStream.range(0, features.size()).toArray();
    Finder fallback = work.forking(() -> new BoxFinder(boxes, all, indexed));
    String label = indexed ? BOXES : SCAN;
    RangeKind lines = new RangeKind(Family.LINES);
    if ((open || groups.containsKey(lines)) && !routes.containsKey(lines)) {
      IndexableParts.Kind kind = IndexableParts.Kind.TWO_POINT_LINES;
      Finder rest = parts(kind).size() == 0 ? fallback : others(kind);
      routes.put(
          lines,
          new FinderRoute(label, new Finders(features, boxes, parts(kind)).everyLine(), rest));
    }
    if (name.equals(IndexNames.AUTO)) {
      IndexPlan plain = new IndexPlan(label, fallback, new LinkedHashMap<>(routes));
      groups.forEach((rangeKind, queries) -> improve(rangeKind, queries, plain, firstOnly, work));
    }
    return new IndexPlan(label, fallback, routes);
  }

  private long unserved(List<RangeQuery> queries) {
    RangeKind rangeKind = queries.get(0).rangeKind();
    FinderRoute route = routes.get(rangeKind);
    if (route == null) {
      return rangeKind.family() == Family.LINES ? 0 : queries.size();
    }
    return queries.stream()
        .filter(q -> !q.probes().stream().allMatch(route.finder()::serves))
        .count();
  }

  private void force(SelectStructure structure, Work work) {
    List<RangeKind> served = new ArrayList<>(groups.keySet());
    if (served.isEmpty() && structure.family != Family.VIEW) {
      served.add(new RangeKind(structure.family));
    }
    served.removeIf(rangeKind -> !structure.serves(rangeKind.family()));
    if (served.isEmpty()) {
      throw refusal(
          structure,
          Message.of(
              "answers only %s",
              Arrays.stream(Family.values())
                  .filter(structure::serves)
                  .map(family -> family.options)
                  .reduce((some, next) -> Message.of("%s, or %s", some, next))
                  .orElseThrow()));
    }
    IndexableParts parts = parts(structure.holds);
    if (parts.size() == 0 && features.size() > 0) {
      throw refusal(
          structure,
          "holds %s, and there are none among the features of %s"
              .formatted(structure.holds.noun, features.workingCrs().label()));
    }
    long bytes = served.stream().mapToLong(p -> structure.estimatedBytes(p, parts, boxes)).sum();
    Heap.require(OptionKey.INDEX.with(structure.label()), bytes, Math.max(0, room));
    served.forEach(rangeKind -> build(structure, rangeKind, work));
  }

  private void improve(
      RangeKind rangeKind,
      List<RangeQuery> queries,
      IndexPlan plain,
      boolean firstOnly,
      Work work) {
    double count = weight * queries.size();
    List<SelectStructure> candidates =
        Arrays.stream(SelectStructure.values())
            .filter(structure -> structure.serves(rangeKind.family()))
            .filter(structure -> structure != SelectStructure.SWEEP || weight == 1)
            .toList();
    if (count <= FEW_QUERIES || candidates.isEmpty()) {
      return;
    }
    int sample = Math.min(SAMPLE, queries.size());
    Steps steps = new Steps();
    double hits = 0;
    for (long i = 0; i < sample; i++) {
      Hits found = new Hits(features, firstOnly, rangeKind.family() == Family.TRANSECT);
      plain.search(queries.get((int) (i * queries.size() / sample)), found, steps);
      steps.add(found.steps());
      hits += found.finish().features.length;
    }
    SelectStructure best =
        cheapest(candidates, rangeKind, count, steps.count() / (double) sample, hits / sample);
    if (best != null) {
      build(best, rangeKind, work);
    }
  }

  /** The structure that saves most, given a query's mean steps and hits without it; if any does. */
  private @Nullable SelectStructure cheapest(
      List<SelectStructure> candidates,
      RangeKind rangeKind,
      double count,
      double steps,
      double hits) {
    SelectStructure best = null;
    double most = 0;
    for (SelectStructure structure : candidates) {
      double saved = count * (steps - structure.perQuery - structure.perHit * hits);
      // Splitting features into parts has a cost too, so it is done only if a gain is possible.
      if (saved > features.size()) {
        IndexableParts parts = parts(structure.holds);
        long bytes = structure.estimatedBytes(rangeKind, parts, boxes);
        double cost = structure.perByte * bytes;
        saved *= 1 - parts.others.length / Math.max(1.0, features.size());
        if (bytes <= room / 2 && saved - cost > most) {
          double gain = saved * structure.servedShare(parts, probes(rangeKind)) - cost;
          best = gain > most ? structure : best;
          most = Math.max(most, gain);
        }
      }
    }
    return best;
  }

  private void build(SelectStructure structure, RangeKind rangeKind, Work work) {
    work.advance(0);
    IndexableParts parts = parts(structure.holds);
    Finders finders = new Finders(features, boxes, parts);
    Finder finder =
        work.forking(() -> structure.build(rangeKind, parts, finders, probes(rangeKind)));
    room -= finder.bytes();
    routes.put(rangeKind, new FinderRoute(structure.label(), finder, others(structure.holds)));
  }

  private List<Probe> probes(RangeKind rangeKind) {
    return groups.getOrDefault(rangeKind, List.of()).stream()
        .flatMap(query -> query.probes().stream())
        .toList();
  }

  private IndexableParts parts(IndexableParts.Kind kind) {
    return partsByKind.computeIfAbsent(kind, key -> new IndexableParts(kind, features));
  }

  private Finder others(IndexableParts.Kind kind) {
    return others.computeIfAbsent(kind, key -> new BoxFinder(boxes, parts(kind).others, true));
  }

  private static LapwingException refusal(SelectStructure structure, Object reason) {
    return LapwingException.of(
        "%s %s. Leave out %s, or give %s.",
        OptionKey.INDEX.with(structure.label()),
        reason,
        OptionKey.INDEX,
        OptionKey.INDEX.with("boxes"));
  }
}
