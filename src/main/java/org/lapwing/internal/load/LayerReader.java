package org.lapwing.internal.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.Screen;
import org.lapwing.internal.feature.SpanColumns;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.GeometryBlock;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Problem.Action;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Reads one table in one pass. Rows that pass the filter are numbered from 0, and the usable ones
 * become features.
 */
final class LayerReader {
  private final Source source;
  private final Strip strip;
  private final Work work;
  private final @Nullable Screen screen;
  private final ScanColumns columns = new ScanColumns();

  /** Each reads one value of a row, on any thread. Its taker gets those values in row order. */
  private final List<Function<Rows, @Nullable Object>> getters = new ArrayList<>();

  private final List<Consumer<@Nullable Object>> takers = new ArrayList<>();
  private final List<SpanReader> spans = new ArrayList<>();
  private final List<@Nullable Object> ids = new ArrayList<>();
  private final Map<ClassField, ClassColumn.Builder> classes = new HashMap<>();
  private final List<RowBatch> batches = new ArrayList<>();
  private final List<Fault> faults = new ArrayList<>();
  private @Nullable WorkingCrs workingCrs;
  private List<Envelope> windows = List.of();
  private int rowCount;

  /**
   * @param layer 0 for the first layer of a question, 1 for the second
   */
  LayerReader(Source source, int layer, FeatureNeeds needs, Strip strip, Work work) {
    screen = needs.screen();
    this.source = source;
    this.strip = strip;
    this.work = work;
    if (source.idField() != Source.FEATURE_ID) {
      collect(source.idField(), ids::add);
    }
    for (int span = 0; span < source.spanFields().size(); span++) {
      SpanReader reader = new SpanReader(source, span, columns);
      spans.add(reader);
      reader.collectWith(this::collect);
    }
    for (ClassField named : needs.classFields()) {
      int field = source.classField(named, layer);
      ClassColumn.Builder builder = new ClassColumn.Builder(source.type(field));
      classes.put(named, builder);
      collect(field, builder::add);
    }
  }

  private void collect(int field, Consumer<@Nullable Object> taker) {
    int slot = columns.add(field);
    collect(rows -> ScanColumns.value(rows, slot), taker);
  }

  private void collect(Function<Rows, @Nullable Object> getter, Consumer<@Nullable Object> taker) {
    getters.add(getter);
    takers.add(taker);
  }

  /**
   * Reads at least the features whose boxes meet a window.
   *
   * @param only if given, the ascending ids of the only features to read
   */
  void read(
      WorkingCrs into, List<Envelope> wanted, long @Nullable [] only, Consumer<Message> warnings) {
    read(into, wanted, new ScanPlan(source, into, wanted, only), warnings);
  }

  private void read(
      WorkingCrs into, List<Envelope> wanted, ScanPlan plan, Consumer<Message> warnings) {
    workingCrs = into;
    windows = wanted;

    strip.expect(plan.size());
    work.begin("Reading " + source.table().schema().name(), plan.size(), 0.3);
    try (SplitReader splits =
        new SplitReader(source, plan.packing(screen != null), columns, getters, work)) {
      splits.read(strip, this::take);
    }
    warn(plan, warnings);
  }

  /**
   * Reads all rows of a layer that has no filter, and tells the source its box.
   *
   * @return false if it has stopped, because the layer has another range of longitudes
   */
  boolean readAndMeasure(WorkingCrs assumed, Consumer<Message> warnings) {
    List<Envelope> plane = List.of(WorkingCrs.plane());
    try {
      read(
          assumed,
          plane,
          new ScanPlan(source, assumed, plane, null).assuming(assumed.longitudes()),
          warnings);
    } catch (ScanPlan.OutOfRange e) {
      return false;
    }
    // Only the table knows where its unreadable features lie.
    if (faults.stream().noneMatch(Fault::unreadable)) {
      Envelope bounds = new Envelope();
      batches.forEach(batch -> bounds.expandToInclude(batch.bounds));
      source.noteBounds(bounds);
    }
    return true;
  }

  /** The usable features that the strip holds. Call it when no other layer can narrow the strip. */
  FeatureSet features(WorkingCrs working) {
    int held = 0;
    int row = 0;
    List<GeometryBlock> blocks = new ArrayList<>();
    for (RowBatch batch : batches) {
      for (int at = 0; !spans.isEmpty() && at < batch.size; at++) {
        if (batch.geometries.has(at) && !hasSpans(row + at, batch, at)) {
          batch.geometries.drop(at);
        }
      }
      row += batch.size;
      held += batch.geometries.count();
      blocks.add(batch.geometries);
    }
    Screen.Outcome screened = screen == null ? null : screen.apply(blocks, working);
    blocks.clear();
    return screened == null
        ? features(working, null, held)
        : features(working, screened.kept(), screened.kept().cardinality())
            .screenedFrom(held, screened);
  }

  /**
   * @param only as a screen numbers the rows; null for all that have a geometry
   */
  private FeatureSet features(WorkingCrs working, @Nullable BitSet only, int count) {
    int[] rows = new int[count];
    ValidGeometry[] usable = new ValidGeometry[count];
    long[] fids = new long[count];
    for (int number = 0, row = 0, feature = 0; number < batches.size(); number++) {
      RowBatch batch = batches.get(number);
      int first = number << GeometryBlock.ROW_BITS;
      BitSet kept = only == null ? batch.geometries.present() : only.get(first, first + batch.size);
      for (int at = kept.nextSetBit(0); at >= 0; at = kept.nextSetBit(at + 1)) {
        usable[feature] = batch.geometries.get(at);
        fids[feature] = batch.fids[at];
        rows[feature++] = row + at;
      }
      row += batch.size;
      batch.geometries = GeometryBlock.EMPTY;
    }

    Map<ClassField, ClassColumn> classColumns = new HashMap<>();
    classes.forEach((field, builder) -> classColumns.put(field, builder.build(rows)));
    faults.sort(Comparator.comparing(Fault::fid));
    return FeatureSet.of(
            new FeatureSet.Origin(source.label(), source.type(source.idField()), source.options()),
            working,
            usable,
            fids,
            source.idField() == Source.FEATURE_ID
                ? null
                : Arrays.stream(rows).mapToObj(ids::get).toArray(),
            List.copyOf(faults))
        .withSpans(
            new SpanColumns(spans.stream().map(span -> span.dimension(rows)).toList(), false))
        .withClasses(classColumns);
  }

  /** Takes the batches in the order of their rows. */
  private void take(RowBatch batch) {
    for (int at = 0; at < batch.values.size(); at++) {
      takers.get(at % takers.size()).accept(batch.values.get(at));
    }
    batch.troubles.forEach((at, trouble) -> note(rowCount + at, batch.fids[at], trouble));
    batch.values = List.of();
    batch.troubles.clear();
    rowCount += batch.size;
    batches.add(batch);
  }

  private void note(int row, long fid, RowBatch.Trouble trouble) {
    LapwingException failure = trouble.failure();
    if (failure instanceof UnreadableGeometry unreadable) {
      skipUnreadable(row, fid, unreadable.reason(), null, new Envelope());
      return;
    } else if (failure != null) {
      throw LapwingException.of(failure, "%s %s", feature(row, fid), failure);
    }
    Repaired repair = requireNonNull(trouble.repair());
    String fault = requireNonNull(repair.fault());
    ValidGeometry valid = repair.geometry();
    Coordinate place = repair.place();
    if (repair.unreadable()) {
      skipUnreadable(row, fid, fault, place, new Envelope());
    } else {
      Envelope box =
          valid != null ? valid.envelope() : place != null ? new Envelope(place) : new Envelope();
      Action action = valid == null ? Action.SKIPPED : Action.REPAIRED;
      faults.add(new Fault(0, fid, id(row, fid), action, fault, place, box));
    }
  }

  /** Whether the row's spans can be read. If not, it is refused or listed as skipped. */
  private boolean hasSpans(int row, RowBatch batch, int at) {
    for (SpanReader span : spans) {
      String problem = span.problem(row);
      if (problem != null) {
        skipUnreadable(row, batch.fids[at], problem, null, batch.geometries.get(at).envelope());
        return false;
      }
    }
    return true;
  }

  /** The feature may be in the answer, so it is refused unless the user has allowed this. */
  private void skipUnreadable(
      int row, long fid, String reason, @Nullable Coordinate at, Envelope box) {
    if (!source.options().skipUnreadable()
        && (box.isNull() || windows.stream().anyMatch(box::intersects))) {
      throw LapwingException.of(
          "%s cannot be read: %s. Mend it, or use %s to go on without it.",
          feature(row, fid), reason, OptionKey.SKIP_UNREADABLE);
    }
    faults.add(new Fault(0, fid, id(row, fid), Action.SKIPPED, reason, at, box, true));
  }

  private String feature(int row, long fid) {
    return source.label() + ": feature " + id(row, fid);
  }

  private @Nullable Object id(int row, long fid) {
    return source.idField() == Source.FEATURE_ID ? (Object) fid : ids.get(row);
  }

  private void warn(ScanPlan plan, Consumer<Message> warnings) {
    source.table().warnings().forEach(warnings);
    plan.warnings().forEach(text -> warnings.accept(Message.text(text)));

    spans.forEach(span -> span.warn(requireNonNull(workingCrs).crs(), warnings));
    Set<Object> seen = new HashSet<>();
    long unclear = ids.stream().filter(id -> id == null || !seen.add(id)).count();
    if (unclear > 0) {
      warnings.accept(
          Message.of(
              "%s of %s is empty or repeated in %d features, which its values then do not identify.",
              source.fieldName(source.idField()), source.label(), unclear));
    }
  }
}
