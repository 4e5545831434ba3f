package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.index.core.Pairing;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.query.accepted.Accepted;
import org.lapwing.internal.query.overlap.FeatureOverlapTotals;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapTotals;
import org.lapwing.internal.query.overlap.PairDetail;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.OverlapSummary.ClassPair;

/** Writes a search's pairs, the features in them, and the problems, as the rows stream past. */
public final class OverlapWriter implements OverlapEngine.Sink {
  private static final String PAIRS = "overlaps";
  private static final String FEATURES = "overlapping";
  private static final String CLASSES = "overlaps_by_class";
  private static final String RESOLVED = "resolved";

  private static final Field AREA_BEFORE = new Field("area_before_m2", FieldType.REAL);

  /** Rows wait for their attributes until they hold this many vertices. */
  private static final int MOST_WAITING_VERTICES = 1 << 19;

  private final OverlapEngine engine;
  private final FeatureSet features;
  private final ResultFile file;
  private final CopiedAttributes attributes;
  private final boolean namesExtents;
  private final Consumer<? super Overlap> observer;
  private final Work work;
  private final @Nullable ShapeLayers pairLayers;
  private final @Nullable ShapeLayers featureLayers;
  private final FeatureOverlapTotals partners;
  private final List<PairRow> waiting = new ArrayList<>();
  private final List<Integer> unmeasured = new ArrayList<>();
  private long waitingVertices;

  /**
   * @param namesExtents whether rows begin with the column {@code extent}
   * @param observer is shown each pair too
   */
  public OverlapWriter(
      OverlapEngine engine,
      ResultFile file,
      CopiedAttributes attributes,
      boolean namesExtents,
      Consumer<? super Overlap> observer,
      Work work) {
    this.engine = engine;
    this.file = file;
    this.attributes = attributes;
    this.namesExtents = namesExtents;
    this.observer = observer;
    this.work = work;
    features = engine.features();
    partners = new FeatureOverlapTotals(features, engine.options().clip(), work);
    pairLayers = wants(PAIRS) ? new ShapeLayers(file, PAIRS, 2, pairFields()) : null;
    featureLayers =
        wants(FEATURES)
            ? new ShapeLayers(
                file, FEATURES, ShapeLayers.dimensionOf(features, file.sources()), featureFields())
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

  /** Searches, writes and commits. */
  public OverlapSummary write(List<Region> regions) {
    PairDetail detail = pairLayers == null ? PairDetail.MEASURES : PairDetail.GEOMETRY;
    OverlapTotals tally = engine.search(regions, detail, this, work);
    for (int feature : unmeasured) {
      String reason = "no overlay could find how much of it is overlapped";
      tally.noteUnmeasured(feature, features.figure(feature).envelope(), reason);
    }
    work.begin("Writing", 1, 0.5);
    work.time(
        Phase.WRITE,
        () -> {
          writeClasses(tally.classPairs());
          writeResolved(tally.resolved());
        });
    return tally.summary(file.commit(tally.problems()));
  }

  @Override
  public void accept(PairRow row) {
    observer.accept(row);
    if (featureLayers != null) {
      partners.add(row);
    }
    if (pairLayers != null) {
      waiting.add(row);
      waitingVertices += row.shape().vertexCount();
      if (waiting.size() == CopiedAttributes.BATCH || waitingVertices > MOST_WAITING_VERTICES) {
        work.time(Phase.WRITE, this::writePairs);
      }
    }
  }

  @Override
  public void end(Region region) {
    work.time(Phase.WRITE, this::writePairs);
    List<FeatureOverlapTotals.Overlapped> overlapped = work.timed(Phase.QUERY, partners::drain);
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

  private List<Field> pairFields() {
    List<Field> fields = startFields();
    fields.addAll(idFields());
    fields.add(new Field("kind", FieldType.TEXT));
    Stream.of("area_m2", "length_m", "pct_a", "pct_b")
        .forEach(name -> fields.add(new Field(name, FieldType.REAL)));
    fields.add(new Field("repaired", FieldType.TEXT));
    if (engine.options().accepted().isPresent()) {
      fields.add(new Field("status", FieldType.TEXT));
      fields.add(AREA_BEFORE);
    }
    fields.addAll(features.spans().sharedFields());
    fields.addAll(attributes.fields(0, "a_"));
    fields.addAll(attributes.fields(features.pairing().facing(0), "b_"));
    return fields;
  }

  private void writePairs() {
    if (pairLayers == null || waiting.isEmpty()) {
      return;
    }
    int[] members = new int[2 * waiting.size()];
    Arrays.setAll(members, i -> i % 2 == 0 ? waiting.get(i / 2).a() : waiting.get(i / 2).b());
    Map<Integer, @Nullable Object[]> copied = attributes.fetch(features, members);
    for (PairRow row : waiting) {
      List<@Nullable Object> values = startValues(row.extent());
      values.add(row.idA());
      values.add(row.idB());
      values.add(row.kind().label());
      values.add(known(row.area()));
      values.add(known(row.length()));
      values.add(known(row.percentA()));
      values.add(known(row.percentB()));
      values.add(row.repaired().isEmpty() ? null : row.repaired());
      if (engine.options().accepted().isPresent()) {
        values.add(row.status().label());
        values.add(known(row.areaBefore()));
      }
      values.addAll(row.spans());
      values.addAll(Arrays.asList(Objects.requireNonNull(copied.get(row.a()))));
      values.addAll(Arrays.asList(Objects.requireNonNull(copied.get(row.b()))));
      pairLayers.write(row.shape(), values.toArray());
    }
    waiting.clear();
    waitingVertices = 0;
  }

  private List<Field> featureFields() {
    List<Field> fields = startFields();
    fields.add(new Field("id", file.idType()));
    fields.add(new Field("source", FieldType.TEXT));
    fields.add(new Field("partners", FieldType.INTEGER));
    fields.add(new Field("area_m2", FieldType.REAL));
    fields.add(new Field("pct", FieldType.REAL));
    fields.addAll(attributes.fields(0, "a_"));
    if (features.pairing() instanceof Pairing.Between) {
      fields.addAll(attributes.fields(1, "b_"));
    }
    return fields;
  }

  private void writeFeatures(List<FeatureOverlapTotals.Overlapped> batch, Region region) {
    int[] members = batch.stream().mapToInt(FeatureOverlapTotals.Overlapped::feature).toArray();
    Map<Integer, @Nullable Object[]> copied = attributes.fetch(features, members);
    FieldType ids = file.idType();
    int width = featureFields().size();
    List<@Nullable Object[]> rows = new ArrayList<>();
    for (FeatureOverlapTotals.Overlapped row : batch) {
      int feature = row.feature();
      if (Double.isNaN(row.amount())) {
        unmeasured.add(feature);
      }
      boolean inFirst = features.layer(feature) == 0;
      List<@Nullable Object> own = startValues(region.name());
      own.add(ClassColumn.as(ids, features.id(feature)));
      own.add(inFirst ? "a" : "b");
      own.add((long) row.partners());
      own.add(known(features.figure(feature).dimension() == 2 ? row.amount() : 0));
      own.add(known(row.percent()));
      @Nullable Object[] values = own.toArray(new Object[width]);
      @Nullable Object[] copy = Objects.requireNonNull(copied.get(feature));
      System.arraycopy(copy, 0, values, inFirst ? own.size() : width - copy.length, copy.length);
      rows.add(values);
    }
    Objects.requireNonNull(featureLayers).copy(features, members, rows);
  }

  private void writeClasses(List<ClassPair> rows) {
    ClassColumn by = engine.criteria().by();
    if (by == null) {
      return;
    }
    List<Field> fields = startFields();
    fields.add(new Field("class_a", by.type()));
    fields.add(new Field("class_b", by.type()));
    fields.add(new Field("pairs", FieldType.INTEGER));
    fields.add(new Field("area_m2", FieldType.REAL));
    ResultFile.Writer table = file.layer(CLASSES, GeometryType.NONE, fields);
    table.create();
    for (ClassPair row : rows) {
      List<@Nullable Object> values = startValues(row.extent());
      values.addAll(Arrays.asList(row.classA(), row.classB(), row.pairs(), row.area()));
      table.write(null, values.toArray());
    }
  }

  private void writeResolved(List<Accepted.Resolved> pairs) {
    if (engine.options().accepted().isEmpty()) {
      return;
    }
    List<Field> fields = new ArrayList<>(idFields());
    fields.add(AREA_BEFORE);
    ResultFile.Writer table = file.layer(RESOLVED, GeometryType.POINT, fields);
    table.create();
    for (Accepted.Resolved pair : pairs) {
      @Nullable Object[] values = {pair.idA(), pair.idB(), known(pair.area())};
      table.write(pair.place(), values);
    }
  }

  private List<Field> idFields() {
    return List.of(
        new Field("id_a", features.origin(0).idType()),
        new Field("id_b", features.origin(features.pairing().facing(0)).idType()));
  }

  private List<Field> startFields() {
    return new ArrayList<>(namesExtents ? List.of(new Field("extent", FieldType.TEXT)) : List.of());
  }

  private List<@Nullable Object> startValues(String extent) {
    return new ArrayList<>(namesExtents ? List.of(extent) : List.of());
  }

  private static @Nullable Double known(double measure) {
    return Double.isNaN(measure) ? null : measure;
  }
}
