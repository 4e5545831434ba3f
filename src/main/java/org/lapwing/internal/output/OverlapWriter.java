package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.query.accepted.Accepted.Resolved;
import org.lapwing.internal.query.overlap.FeatureOverlapTotals;
import org.lapwing.internal.query.overlap.FeatureOverlapTotals.Overlapped;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapTotals;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.query.overlap.PairsOfCopies;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary.ClassPair;

/** Writes a search's pairs, the features in them, and the problems, as the rows stream past. */
public final class OverlapWriter implements OverlapEngine.Sink {
  private static final String PAIRS = "overlaps";
  private static final String FEATURES = "overlapping";
  static final String CLASSES = "overlaps_by_class";
  private static final String RESOLVED = "resolved";
  private static final String AREA_BEFORE = "area_before_m2";

  /** Rows wait for their attributes until they are about this large. */
  private static final int MOST_WAITING_BYTES = 1 << 23;

  /** Rows are encoded in jobs of about this size. Larger ones would outlive garbage collections. */
  private static final int JOB_BYTES = 1 << 16;

  private final OverlapEngine engine;
  private final FeatureSet features;
  private final ResultFile file;
  private final CopiedAttributes attributes;
  private final boolean namesExtents;
  private final @Nullable Predicate<PairRow> isWritten;
  private final OverlapEngine.Sink observer;
  private final Work work;
  private final ResultColumns<PairRow> pairColumns;
  private final @Nullable ShapeLayers pairLayers;
  private final @Nullable ShapeLayers featureLayers;
  private final FeatureOverlapTotals partners;
  private final List<PairRow> waiting = new ArrayList<>();
  private final List<Integer> unmeasured = new ArrayList<>();
  private final Pipeline<ShapeRows> encoding;
  private long waitingBytes;

  /**
   * @param namesExtents whether rows begin with the column {@code extent}
   * @param isWritten null if every pair is
   * @param observer is shown each pair, written or not
   */
  public OverlapWriter(
      OverlapEngine engine,
      ResultFile file,
      CopiedAttributes attributes,
      boolean namesExtents,
      @Nullable Predicate<PairRow> isWritten,
      OverlapEngine.Sink observer,
      Work work) {
    this.isWritten = isWritten;
    this.engine = engine;
    this.file = file;
    this.attributes = attributes;
    this.namesExtents = namesExtents;
    this.observer = observer;
    this.work = work;
    features = engine.features();
    encoding = work.pipeline(ShapeRows::append);
    partners = new FeatureOverlapTotals(features, engine.options(), work);
    pairColumns = pairColumns();
    pairLayers = wants(PAIRS) ? new ShapeLayers(file, PAIRS, 2, pairColumns.fields()) : null;
    featureLayers =
        wants(FEATURES)
            ? new ShapeLayers(
                file,
                FEATURES,
                ShapeLayers.dimensionOf(features, file.sources()),
                featureColumns("").fields())
            : null;
  }

  /** Every layer that may be written under these options. */
  public static List<String> layers(OverlapOptions options) {
    List<String> layers = new ArrayList<>(ResultFile.family(PAIRS));
    layers.addAll(ResultFile.family(FEATURES));
    options.by().ifPresent(field -> layers.add(CLASSES));
    options.accepted().ifPresent(accepted -> layers.add(RESOLVED));
    layers.add(ResultFile.PROBLEMS);
    return layers;
  }

  /** Searches and writes. The caller commits the file. */
  public OverlapTotals write(List<Region> regions) {
    PairDetail detail = pairLayers == null ? PairDetail.MEASURES : PairDetail.GEOMETRY;
    OverlapTotals totals;
    try (encoding) {
      totals = engine.search(regions, detail, this, work);
    }
    for (int feature : unmeasured) {
      totals.noteUnmeasured(
          feature, features.geometry(feature).envelope(), OverlapTotals.UNKNOWN_COVER);
    }
    work.begin("Writing", 1, 0.5);
    work.time(
        Phase.WRITE,
        () -> {
          writeClasses(totals.classPairs());
          writeResolved(totals.resolved());
        });
    return totals;
  }

  @Override
  public boolean owns(int one, int other) {
    return observer.owns(one, other);
  }

  @Override
  public void accept(PairRow row) {
    observer.accept(row);
    if (isWritten != null && !isWritten.test(row)) {
      return;
    }
    if (featureLayers != null) {
      partners.add(row);
    }
    queue(row);
  }

  @Override
  public void acceptAll(PairsOfCopies pairs) {
    if (isWritten != null) {
      pairs.forEach(this::accept);
      return;
    }
    observer.acceptAll(pairs);
    if (featureLayers != null) {
      partners.addAll(pairs);
    }
    if (pairLayers != null) {
      pairs.forEach(this::queue);
    }
  }

  private void queue(PairRow row) {
    if (pairLayers != null) {
      waiting.add(row);
      waitingBytes += pairLayers.bytes(row.vertexCount());
      if (waiting.size() == CopiedAttributes.BATCH
          || waitingBytes > (attributes.holdsAll() ? JOB_BYTES : MOST_WAITING_BYTES)) {
        work.time(Phase.WRITE, this::writePairs);
      }
    }
  }

  @Override
  public void end(Region region) {
    observer.end(region);
    work.time(Phase.WRITE, this::writePairs);
    work.time(Phase.WRITE, encoding::finish);
    List<Overlapped> overlapped = work.timed(Phase.QUERY, partners::drain);
    for (int from = 0; from < overlapped.size(); from += CopiedAttributes.BATCH) {
      var batch =
          overlapped.subList(from, Math.min(overlapped.size(), from + CopiedAttributes.BATCH));
      work.time(Phase.WRITE, () -> writeFeatures(batch, region));
      work.advance(0);
    }
  }

  private boolean wants(String family) {
    return ResultFile.family(family).stream().anyMatch(file::wants);
  }

  private void writePairs() {
    if (pairLayers == null || waiting.isEmpty()) {
      return;
    }
    if (!attributes.holdsAll()) {
      // A fetch may forget values that earlier rows need.
      encoding.finish();
      int[] members = new int[2 * waiting.size()];
      int at = 0;
      for (PairRow row : waiting) {
        members[at++] = row.a();
        members[at++] = row.b();
      }
      attributes.fetch(features, members, work);
    }
    int from = 0;
    long bytes = 0;
    for (int to = 1; to <= waiting.size(); to++) {
      bytes += pairLayers.bytes(waiting.get(to - 1).vertexCount());
      if (bytes > JOB_BYTES || to == waiting.size()) {
        List<PairRow> job = new ArrayList<>(waiting.subList(from, to));
        encoding.submit(() -> encode(job, pairLayers.rows()));
        from = to;
        bytes = 0;
      }
    }
    waiting.clear();
    waitingBytes = 0;
  }

  private ShapeRows encode(List<PairRow> pairs, ShapeRows rows) {
    for (PairRow pair : pairs) {
      rows.write(pair.shape(), pairColumns.values(pair));
    }
    return rows;
  }

  private ResultColumns<PairRow> pairColumns() {
    int second = features.pairing().facing(0);
    ResultColumns<PairRow> columns =
        ResultColumns.withExtent(namesExtents, PairRow::extent)
            .addAll(
                List.of(
                    new Field("id_a", features.origin(0).idType()),
                    new Field("id_b", features.origin(second).idType()),
                    new Field("kind", FieldType.TEXT),
                    new Field("area_m2", FieldType.REAL),
                    new Field("length_m", FieldType.REAL),
                    new Field("pct_a", FieldType.REAL),
                    new Field("pct_b", FieldType.REAL),
                    new Field("repaired", FieldType.TEXT)),
                // Every row has these, so one call gets them all.
                row ->
                    new @Nullable Object[] {
                      row.idA(),
                      row.idB(),
                      row.kind().label(),
                      ResultColumns.known(row.area()),
                      ResultColumns.known(row.length()),
                      ResultColumns.known(row.percentA()),
                      ResultColumns.known(row.percentB()),
                      row.repaired().isEmpty() ? null : row.repaired()
                    });
    DigestWriter.addMeasures(columns, engine.options(), PairRow::distance, PairRow::apart);
    if (engine.options().accepted().isPresent()) {
      columns
          .add("status", FieldType.TEXT, row -> row.status().label())
          .measure(AREA_BEFORE, PairRow::areaBefore);
    }
    return columns
        .addIf(
            features.workingCrs().shift() != null,
            "uncertain",
            FieldType.BOOLEAN,
            PairRow::uncertain)
        .addAll(features.spans().sharedFields(), row -> row.spans().toArray())
        .addAll(attributes.fields(0, "a_"), row -> attributes.packed(row.a()))
        .addAll(attributes.fields(second, "b_"), row -> attributes.packed(row.b()));
  }

  private ResultColumns<Overlapped> featureColumns(String extent) {
    FieldType ids = file.idType();
    ResultColumns<Overlapped> columns =
        ResultColumns.<Overlapped>withExtent(namesExtents, row -> extent)
            .add("id", ids, row -> ClassColumn.as(ids, features.id(row.feature())))
            .add("source", FieldType.TEXT, row -> features.layer(row.feature()) == 0 ? "a" : "b")
            .add("partners", FieldType.INTEGER, row -> (long) row.partners())
            .measure(
                "area_m2",
                row -> features.geometry(row.feature()).dimension() == 2 ? row.amount() : 0)
            .measure("pct", Overlapped::percent);
    for (int next = 0; next < file.sources().size(); next++) {
      int layer = next;
      columns.addAll(
          attributes.fields(layer, layer == 0 ? "a_" : "b_"),
          row ->
              features.layer(row.feature()) == layer
                  ? attributes.packed(row.feature())
                  : new Object[0]);
    }
    return columns;
  }

  private void writeFeatures(List<Overlapped> batch, Region region) {
    int[] members = batch.stream().mapToInt(Overlapped::feature).toArray();
    attributes.fetch(features, members, work);
    batch.stream()
        .filter(row -> Double.isNaN(row.amount()))
        .forEach(row -> unmeasured.add(row.feature()));
    ResultColumns<Overlapped> columns = featureColumns(region.name());
    Objects.requireNonNull(featureLayers)
        .copy(features, members, at -> columns.values(batch.get(at)));
  }

  private void writeClasses(List<ClassPair> rows) {
    ClassColumn by = engine.criteria().by();
    if (by != null) {
      ResultColumns<ClassPair> columns =
          ResultColumns.withExtent(namesExtents, ClassPair::extent)
              .add("class_a", by.type(), ClassPair::classA)
              .add("class_b", by.type(), ClassPair::classB)
              .add("pairs", FieldType.INTEGER, ClassPair::pairs)
              .measure("area_m2", ClassPair::area);
      ResultFile.Writer table = file.layer(CLASSES, GeometryType.NONE, columns.fields());
      table.create();
      rows.forEach(row -> table.write(null, columns.values(row)));
    }
  }

  private void writeResolved(List<Resolved> pairs) {
    if (engine.options().accepted().isPresent()) {
      ResultColumns<Resolved> columns =
          new ResultColumns<Resolved>()
              .add("id_a", features.origin(0).idType(), Resolved::idA)
              .add("id_b", features.origin(features.pairing().facing(0)).idType(), Resolved::idB)
              .measure(AREA_BEFORE, Resolved::area);
      ResultFile.Writer table = file.layer(RESOLVED, GeometryType.POINT, columns.fields());
      table.create();
      pairs.forEach(pair -> table.write(pair.place(), columns.values(pair)));
    }
  }
}
