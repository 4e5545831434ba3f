package org.lapwing.internal.spark;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterators;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.CollectionAccumulator;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.load.CrsChecks;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.query.overlap.PairCriteria;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.SpanSpelling;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.io.WKBWriter;

/**
 * One question about overlaps on Spark. All that the command line decides from a whole layer is
 * decided here, on the driver, and handed to every tile.
 */
public final class OverlapJob {
  /** The heap that a tile is given for each small feature, of which it needs about a quarter. */
  private static final double BYTES_PER_WEIGHT = 4096;

  private static final double MOST_TILE_WEIGHT = 1_000_000;

  private static final double LEAST_TILE_WEIGHT = 10_000;

  private final SparkSession spark;
  private final SparkRequest request;
  private final Set<Message> warnings = new LinkedHashSet<>();
  private final TileSearch search;
  private final JavaPairRDD<Integer, byte[]> tiles;

  /**
   * Refuses a wrong call before any job. Then it reads the layers twice: for their boxes, and for a
   * sample.
   */
  public OverlapJob(SparkSession spark, SparkRequest request, List<SparkLayer> layers) {
    this.spark = spark;
    this.request = request;
    List<LayerFacts> facts = new ArrayList<>();
    layers.forEach(layer -> facts.add(layer.facts));
    List<JavaRDD<RawFeature>> rows = checkedRows(layers, facts);
    List<JavaRDD<RawFeature>> shapes =
        layers.stream().map(layer -> layer.reader.apply(Set.of())).toList();

    Survey sizes = new Survey();
    for (int layer = 0; layer < facts.size(); layer++) {
      LayerFacts own = facts.get(layer);
      Survey measured =
          survey(shapes.get(layer), (partition, features) -> Survey.measure(own, features));
      facts.set(layer, own.with(measured.bounds, null));
      sizes.add(measured);
    }
    requireCrs(facts, shapes);

    double tileWeight = request.tileSize() > 0 ? request.tileSize() : tileWeight(sizes);
    Survey all = sample(facts, rows, tileWeight);
    Tiling tiling = Tiling.of(all.sample, tileWeight);
    search = new TileSearch(request, List.copyOf(facts), tiling, zonedColumns(facts, all.zoned));
    layers.forEach(layer -> warnings.addAll(layer.warnings));
    search.run(0, List.of(), request.extent(), ResultRow.LAYERS, row -> {}, warnings::add);
    tiles = shuffled(search, rows);
  }

  /**
   * Asks the question of no rows, which refuses what the command line refuses. It gives the rows
   * with the fields that are needed.
   */
  private List<JavaRDD<RawFeature>> checkedRows(List<SparkLayer> layers, List<LayerFacts> facts) {
    List<Source> sources = new ArrayList<>();
    for (int layer = 0; layer < layers.size(); layer++) {
      try {
        sources.add(facts.get(layer).source(List.of(), request.layer(layer), true));
      } catch (LapwingException e) {
        throw layer == 0 ? e : e.replacing(OptionKey::ofSecondLayer);
      }
    }
    if (request.layer(0).longEdges().isPresent()
        && sources.stream().noneMatch(source -> source.crs().isGeographic())) {
      throw LapwingException.of(
          "%s would have no effect, since no layer is in longitude and latitude. Leave it out.",
          OptionKey.LONG_EDGES);
    }
    // Only the values of text tell whether its range is one of dates.
    boolean hasText =
        sources.stream()
            .anyMatch(
                source ->
                    source.spanFields().stream()
                        .flatMapToInt(IntStream::of)
                        .anyMatch(field -> source.type(field) == FieldType.TEXT));
    new TileSearch(request, facts, Tiling.of(new ArrayList<>(), 1), Set.of())
        .run(
            0,
            List.of(),
            hasText ? Extent.everything() : request.extent(),
            ResultRow.LAYERS,
            row -> {},
            warning -> {});

    CopiedAttributes copied = new CopiedAttributes(sources, request.writing());
    List<JavaRDD<RawFeature>> rows = new ArrayList<>();
    for (Source source : sources) {
      ScanColumns columns = new ScanColumns();
      // The filter adds its own fields to the columns.
      source.filter(columns);
      columns.add(source.idField());
      source.spanFields().stream().flatMapToInt(IntStream::of).forEach(columns::add);
      PairCriteria.needs(request.pairs(), null)
          .classFields()
          .forEach(field -> columns.add(source.field(field.name(), field.option())));
      Set<String> names = new HashSet<>();
      IntStream.of(columns.fields()).forEach(field -> names.add(source.fieldName(field)));
      copied.fields(rows.size(), "").forEach(field -> names.add(field.name()));
      rows.add(layers.get(rows.size()).reader.apply(names));
    }
    return rows;
  }

  /** The boxes settle nearly every case. For the rest, the geometries stream through the driver. */
  private void requireCrs(List<LayerFacts> facts, List<JavaRDD<RawFeature>> shapes) {
    List<Source> sources = new ArrayList<>();
    for (int layer = 0; layer < facts.size(); layer++) {
      JavaRDD<byte[]> wkb = shapes.get(layer).map(RawFeature::wkb).filter(Objects::nonNull);
      Iterable<RawFeature> rows =
          () ->
              StreamSupport.stream(
                      Spliterators.spliteratorUnknownSize(wkb.toLocalIterator(), 0), false)
                  .map(bytes -> new RawFeature(0, bytes, new Object[0]))
                  .iterator();
      // The box is exact, so a refusal because of it needs no other geometry.
      Envelope box = facts.get(layer).bounds();
      boolean possible = facts.get(layer).schema().crs().canHold(box);
      byte[] whole = new WKBWriter().write(Jts.FACTORY.toGeometry(box));
      sources.add(
          facts
              .get(layer)
              .source(
                  possible ? rows : List.of(new RawFeature(0, whole, new Object[0])),
                  request.layer(layer),
                  false));
    }
    CrsChecks.require(sources);
  }

  /**
   * As large as an executor's heap allows, since each tile costs a task and a part, but with two
   * for every core.
   */
  private double tileWeight(Survey sizes) {
    SparkContext context = spark.sparkContext();
    int cores = context.defaultParallelism();
    // The driver is listed among the executors.
    int executors = Math.max(1, context.statusTracker().getExecutorInfos().length - 1);
    int sharing = context.getConf().getInt("spark.executor.cores", Math.max(1, cores / executors));
    double fitting = Math.min(MOST_TILE_WEIGHT, sizes.heap / BYTES_PER_WEIGHT / sharing);
    return Math.max(LEAST_TILE_WEIGHT, Math.min(fitting, sizes.weight / (2 * cores)));
  }

  /** Samples all layers, and notes their spellings in the facts. */
  private Survey sample(List<LayerFacts> facts, List<JavaRDD<RawFeature>> rows, double tileWeight) {
    SparkRequest asked = request;
    List<LayerFacts> measured = List.copyOf(facts);
    Survey all = new Survey();
    for (int n = 0; n < facts.size(); n++) {
      int layer = n;
      LayerFacts own = facts.get(layer);
      Survey survey =
          survey(
              rows.get(layer),
              (partition, features) ->
                  Survey.sample(
                      new PlacedRows(asked, measured, layer, features), tileWeight, partition));
      if (survey.withoutZ > 0 && !survey.hasZ) {
        throw LapwingException.of(
            "%s has no Z values. Give %s the fields that hold the heights.",
            own.label(), OptionKey.SPAN);
      } else if (survey.withoutZ > 0) {
        warnings.add(
            Message.of(
                "%s: features without Z (%,d) are taken to be at every height.",
                own.label(), survey.withoutZ));
      }
      while (survey.spellings.size() < asked.layer(layer).spans().size()) {
        survey.spellings.add(new SpanSpelling());
      }
      facts.set(layer, own.with(own.bounds(), survey.spellings));
      all.add(survey);
    }
    return all;
  }

  private static Survey survey(
      JavaRDD<RawFeature> rows, Function2<Integer, Iterator<RawFeature>, Survey> pass) {
    return rows
        .mapPartitionsWithIndex(
            (partition, features) -> List.of(pass.call(partition, features)).iterator(), false)
        .collect()
        .stream()
        .reduce(new Survey(), Survey::add);
  }

  private static JavaPairRDD<Integer, byte[]> shuffled(
      TileSearch search, List<JavaRDD<RawFeature>> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(
            layer ->
                rows.get(layer)
                    .mapPartitionsToPair(
                        features ->
                            new TileBlocks(
                                new PlacedRows(search.request(), search.layers(), layer, features),
                                layer,
                                search.tiling(),
                                TaskContext.getPartitionId())))
        .reduce(JavaPairRDD::union)
        .orElseThrow()
        .partitionBy(new HashPartitioner(search.tiling().count()));
  }

  /**
   * A copied time has a zone if its field has, a span if any of its values has, and an id if any
   * field has.
   */
  private static Set<String> zonedColumns(List<LayerFacts> facts, boolean spans) {
    Set<String> zoned = new HashSet<>();
    facts.get(0).zoned().forEach(name -> zoned.add("a_" + name));
    facts.get(facts.size() - 1).zoned().forEach(name -> zoned.add("b_" + name));
    if (!zoned.isEmpty()) {
      zoned.addAll(List.of("id", "id_a", "id_b"));
    }
    List<SpanSpelling> spellings = Objects.requireNonNull(facts.get(0).spellings());
    for (int span = 1; spans && span <= spellings.size(); span++) {
      String name = span == 1 ? "span" : "span" + span;
      zoned.addAll(List.of(name + "_from", name + "_to"));
    }
    return zoned;
  }

  /** What the user should know. */
  public List<Message> warnings() {
    return List.copyOf(warnings);
  }

  /** The pairs of every dimension, with their shared parts as well-known binary. */
  public Dataset<Row> pairs() {
    return dataset(ResultRow.PAIRS);
  }

  /** The features that were repaired or skipped. */
  public Dataset<Row> problems() {
    return dataset(ResultFile.PROBLEMS);
  }

  private Dataset<Row> dataset(String family) {
    List<ResultRow> none = new ArrayList<>();
    search.run(0, List.of(), request.extent(), List.of(family), none::add, warning -> {});
    Schema layer = none.get(0).layer();
    StructType columns = new StructType();
    for (Field field : layer.fields()) {
      columns =
          columns.add(
              field.name(),
              SparkValues.sparkType(field.type(), search.zoned().contains(field.name())));
    }
    JavaRDD<Row> rows =
        rows(List.of(family), null).filter(row -> row.values() != null).map(ResultRow::toSpark);
    return spark.createDataFrame(
        rows, columns.add(layer.unusedName("geometry"), DataTypes.BinaryType));
  }

  /** Writes every layer of the result. */
  public SparkTotals writeTo(ResultFolders folders) {
    // Spark adds to an accumulator once for each task of a job's last stage, however often it runs.
    CollectionAccumulator<SparkTotals> totals = spark.sparkContext().collectionAccumulator();
    folders.write(rows(ResultRow.LAYERS, totals));
    return totals.value().stream().reduce(SparkTotals::plus).orElseThrow();
  }

  private JavaRDD<ResultRow> rows(
      List<String> only, @Nullable CollectionAccumulator<SparkTotals> totals) {
    TileSearch each = search;
    return tiles.mapPartitionsWithIndex(
        (tile, blocks) -> {
          List<TileBlocks.Member> members = TileBlocks.members(blocks);
          return new PushedRows(
              rows -> {
                try {
                  SparkTotals own =
                      each.run(tile, members, each.request().extent(), only, rows, warning -> {});
                  if (totals != null) {
                    totals.add(own);
                  }
                } catch (LapwingException e) {
                  throw totals == null ? each.request().worded(e) : e;
                }
              });
        },
        false);
  }

  /** The refusal behind a failed job, if a task made one; otherwise the failure itself. */
  public static Throwable cause(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof LapwingException || cause instanceof OutOfMemoryError) {
        return cause;
      }
    }
    return failure;
  }
}
