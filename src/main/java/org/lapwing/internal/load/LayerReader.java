package org.lapwing.internal.load;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.SpanColumns;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.geom.repair.GeometryRepairer.Repaired;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Problem.Action;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Reads one table in one pass. The calling thread reads rows, while the other threads validate and
 * repair their geometry. Rows that pass the filter are numbered from 0, and the usable ones become
 * features.
 */
final class LayerReader {
  private static final int BATCH_ROWS = 2048;
  private static final int BATCH_VERTICES = 50_000;

  private final Source source;

  private final Work work;
  private final ScanColumns columns = new ScanColumns();

  /** Each takes some attribute of the current row. */
  private final List<Consumer<Rows>> collectors = new ArrayList<>();

  private final List<SpanReader> spans = new ArrayList<>();
  private final List<@Nullable Object> ids = new ArrayList<>();
  private final Map<ClassField, ClassColumn.Builder> classes = new HashMap<>();
  private final Strip.Held geometries;

  private final List<Fault> faults = new ArrayList<>();

  private long[] fids = new long[BATCH_ROWS];
  private @Nullable WorkingCrs workingCrs;
  private List<Envelope> windows = List.of();
  private int rowCount;

  /**
   * @param layer 0 for the first layer of a question, 1 for the second
   */
  LayerReader(Source source, int layer, List<ClassField> classFields, Strip strip, Work work) {
    this.source = source;
    this.work = work;
    geometries = strip.newLayer();
    if (source.idField() != Source.FEATURE_ID) {
      collect(source.idField(), ids::add);
    }
    for (int span = 0; span < source.spanFields().size(); span++) {
      spans.add(new SpanReader(source, span, columns));
      collectors.add(spans.get(span)::add);
    }
    for (ClassField named : classFields) {
      int field = source.classField(named, layer);
      ClassColumn.Builder builder = new ClassColumn.Builder(source.type(field));
      classes.put(named, builder);
      collect(field, builder::add);
    }
  }

  private void collect(int field, Consumer<@Nullable Object> taker) {
    int slot = columns.add(field);
    collectors.add(rows -> taker.accept(ScanColumns.value(rows, slot)));
  }

  /**
   * Reads at least the features whose boxes meet a window.
   *
   * @param only if given, the ascending ids of the only features to read
   */
  void read(
      WorkingCrs into, List<Envelope> wanted, long @Nullable [] only, Consumer<Message> warnings) {
    workingCrs = into;
    windows = wanted;
    ScanPlan plan = new ScanPlan(source, into, wanted, only);
    Predicate<Rows> filter = source.filter(columns);
    geometries.expect(plan.size());
    work.begin("Reading " + source.table().schema().name(), plan.size(), 0.3);
    try (Rows rows = plan.open(columns.fields());
        Pipeline<Batch> pipeline = work.pipeline(this::take)) {
      Batch batch = new Batch();
      while (rows.next()) {
        batch.scanned++;
        try {
          if (filter.test(rows)) {
            PackedGeometry geometry = rows.shape();
            batch.add(geometry, geometry == null ? 0 : plan.expectedVertices(geometry));
            collect(rows);
          }
        } catch (UnreadableGeometry e) {
          batch.addUnreadable(e);
          collect(rows);
        }
        if (batch.scanned == BATCH_ROWS || batch.vertices > BATCH_VERTICES) {
          submit(batch, plan, pipeline);
          batch = new Batch();
        }
      }
      submit(batch, plan, pipeline);
      pipeline.finish();
    }
    warn(plan, warnings);
  }

  /** The usable features that the strip holds. Call it when no other layer can narrow the strip. */
  FeatureSet features() {
    int[] kept = new int[rowCount];
    ValidGeometry[] usable = new ValidGeometry[rowCount];
    long[] keptFids = new long[rowCount];
    int count = 0;
    for (int row = 0; row < rowCount; row++) {
      ValidGeometry valid = geometries.get(row);
      if (valid != null && (spans.isEmpty() || hasSpans(row))) {
        usable[count] = valid;
        keptFids[count] = fids[row];
        kept[count++] = row;
      }
    }
    int[] rows = Arrays.copyOf(kept, count);
    Map<ClassField, ClassColumn> classColumns = new HashMap<>();
    classes.forEach((field, builder) -> classColumns.put(field, builder.build(rows)));
    faults.sort(Comparator.comparing(Fault::fid));
    return FeatureSet.of(
            new FeatureSet.Origin(source.label(), source.type(source.idField()), source.options()),
            requireNonNull(workingCrs),
            Arrays.copyOf(usable, count),
            Arrays.copyOf(keptFids, count),
            source.idField() == Source.FEATURE_ID
                ? null
                : Arrays.stream(rows).mapToObj(ids::get).toArray(),
            List.copyOf(faults))
        .withSpans(
            new SpanColumns(spans.stream().map(span -> span.dimension(rows)).toList(), false))
        .withClasses(classColumns);
  }

  private void collect(Rows rows) {
    if (rowCount == fids.length) {
      fids = Arrays.copyOf(fids, rowCount + (rowCount >> 1));
    }
    fids[rowCount++] = rows.id();
    for (Consumer<Rows> collector : collectors) {
      collector.accept(rows);
    }
  }

  private void submit(Batch batch, ScanPlan plan, Pipeline<Batch> pipeline) {
    pipeline.submit(() -> batch.prepare(plan.preparer()));
  }

  private void take(Batch batch) {
    for (int i = 0; i < batch.size; i++) {
      LapwingException failure = batch.failures.isEmpty() ? null : batch.failures.get(i);
      if (failure instanceof UnreadableGeometry unreadable) {
        skipUnreadable(geometries.size(), unreadable.reason(), null, new Envelope());
        geometries.add(null);
        continue;
      }
      if (failure != null) {
        throw LapwingException.of(failure, "%s %s", feature(geometries.size()), failure);
      }
      Repaired cleaned = batch.cleaned[i];
      ValidGeometry valid = cleaned.geometry();
      String fault = cleaned.fault();
      if (fault != null && cleaned.unreadable()) {
        skipUnreadable(geometries.size(), fault, cleaned.place(), new Envelope());
      } else if (fault != null) {
        Coordinate place = cleaned.place();
        Envelope box =
            valid != null ? valid.envelope() : place != null ? new Envelope(place) : new Envelope();
        note(
            geometries.size(), valid == null ? Action.SKIPPED : Action.REPAIRED, fault, place, box);
      }
      geometries.add(valid);
    }

    work.advance(batch.scanned);
  }

  /** Whether the row's spans can be read. If not, it is refused or listed as skipped. */
  private boolean hasSpans(int row) {
    for (SpanReader span : spans) {
      String problem = span.problem(row);
      if (problem != null) {
        skipUnreadable(row, problem, null, requireNonNull(geometries.get(row)).envelope());
        return false;
      }
    }
    return true;
  }

  /** The feature may be in the answer, so it is refused unless the user has allowed this. */
  private void skipUnreadable(int row, String reason, @Nullable Coordinate at, Envelope box) {
    if (!source.options().skipUnreadable()
        && (box.isNull() || windows.stream().anyMatch(box::intersects))) {
      throw LapwingException.of(
          "%s cannot be read: %s. Mend it, or use %s to go on without it.",
          feature(row), reason, OptionKey.SKIP_UNREADABLE);
    }
    faults.add(new Fault(0, fids[row], id(row), Action.SKIPPED, reason, at, box, true));
  }

  private String feature(int row) {
    return source.label() + ": feature " + id(row);
  }

  private void note(int row, Action action, String reason, @Nullable Coordinate at, Envelope box) {
    faults.add(new Fault(0, fids[row], id(row), action, reason, at, box));
  }

  private @Nullable Object id(int row) {
    return source.idField() == Source.FEATURE_ID ? (Object) fids[row] : ids.get(row);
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

  /** Geometries that another thread is to validate. */
  private static final class Batch {
    final @Nullable PackedGeometry[] shapes = new PackedGeometry[BATCH_ROWS];
    final Repaired[] cleaned = new Repaired[BATCH_ROWS];

    /** Why a shape could not be read or prepared, by its position. */
    final Map<Integer, LapwingException> failures = new HashMap<>();

    int scanned;
    int size;
    long vertices;

    void add(@Nullable PackedGeometry shape, long expectedVertices) {
      shapes[size++] = shape;
      vertices += expectedVertices;
    }

    void addUnreadable(UnreadableGeometry cause) {
      failures.put(size, cause);
      add(null, 0);
    }

    Batch prepare(Function<@Nullable PackedGeometry, Repaired> preparer) {
      for (int i = 0; i < size; i++) {
        try {
          cleaned[i] = preparer.apply(shapes[i]);
        } catch (LapwingException e) {
          failures.put(i, e);
          break;
        }
      }
      return this;
    }
  }
}
