package org.lapwing.internal.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/** A layer whose rows Spark reads. Making one starts no job. */
public final class SparkLayer {
  /**
   * A file that rows come from.
   *
   * @param firstId the id of its first row
   * @param constants for each field, the value that its folder gives all of its rows, if any
   */
  record Origin(long firstId, @Nullable Object[] constants) implements Serializable {}

  final LayerFacts facts;

  /** What the user should know about the way that it is read. */
  final List<Message> warnings;

  /** Gives the rows, with the values of these fields alone. */
  final Function<Set<String>, JavaRDD<RawFeature>> reader;

  SparkLayer(
      LayerFacts facts, List<Message> warnings, Function<Set<String>, JavaRDD<RawFeature>> reader) {
    this.facts = facts;
    this.warnings = warnings;
    this.reader = reader;
  }

  /**
   * The rows of a Dataset, in its order. The members of a struct are fields such as {@code
   * names.primary}.
   */
  public static SparkLayer of(Dataset<Row> rows, String label, LayerOptions options) {
    List<String> binary =
        Stream.of(rows.schema().fields())
            .filter(column -> column.dataType() instanceof BinaryType)
            .map(StructField::name)
            .toList();
    String geometry =
        options.geometryFields().isEmpty()
            ? "geometry"
            : String.join(",", options.geometryFields());
    if (!binary.contains(geometry)) {
      throw LapwingException.of(
          "%s has no binary column %s. Name its column of well-known binary with %s.",
          label, geometry, OptionKey.GEOMETRY);
    }
    Map<List<String>, DataType> leaves = new LinkedHashMap<>();
    flatten(rows.schema(), List.of(), leaves);
    leaves.remove(List.of(geometry));
    Map<String, List<String>> paths = new HashMap<>();
    Map<String, FieldType> types = new LinkedHashMap<>();
    Set<String> zoned = new HashSet<>();
    leaves.forEach(
        (path, type) -> {
          String name = String.join(".", path);
          if (paths.put(name, path) != null) {
            throw LapwingException.of("%s has two columns called %s. Rename one.", label, name);
          }
          types.put(name, SparkValues.typeOf(type));
          if (type instanceof TimestampType) {
            zoned.add(name);
          }
        });
    LayerFacts.Shapes shapes =
        LayerFacts.Shapes.of(GeoColumn.ofWkb(geometry, Crs.NONE, false), options);
    LayerFacts facts =
        new LayerFacts(label, label, types, zoned, null, shapes, new Envelope(), null);
    Map<String, Origin> origin = Map.of("", new Origin(0, new Object[types.size()]));
    return new SparkLayer(
        facts,
        List.of(),
        wanted ->
            read(
                rows,
                List.of(lit(""), monotonically_increasing_id(), column(geometry)),
                facts,
                Map.copyOf(paths),
                wanted,
                origin));
  }

  private static void flatten(
      DataType type, List<String> path, Map<List<String>, DataType> leaves) {
    if (type instanceof StructType struct) {
      for (StructField member : struct.fields()) {
        flatten(
            member.dataType(),
            Stream.concat(path.stream(), Stream.of(member.name())).toList(),
            leaves);
      }
    } else {
      leaves.put(path, type);
    }
  }

  static Column column(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  /**
   * Has Spark read rows.
   *
   * @param first the URI of a row's file, its number in that file, and its geometry
   * @param paths where the Dataset has each field, if it does
   * @param origins by the path of the URI
   */
  static JavaRDD<RawFeature> read(
      Dataset<Row> rows,
      List<Column> first,
      LayerFacts facts,
      Map<String, List<String>> paths,
      Set<String> wanted,
      Map<String, Origin> origins) {
    List<String> names = List.copyOf(facts.types().keySet());
    int[] fields =
        IntStream.range(0, names.size())
            .filter(n -> wanted.contains(names.get(n)) && paths.containsKey(names.get(n)))
            .toArray();
    List<Column> columns = new ArrayList<>(first);
    for (int field : fields) {
      List<String> path = paths.get(names.get(field));
      Column member = column(Objects.requireNonNull(path).get(0));
      for (String name : path.subList(1, path.size())) {
        member = member.getField(name);
      }
      columns.add(member);
    }
    Dataset<Row> chosen = rows.select(columns.toArray(Column[]::new));
    DataType[] stored =
        Stream.of(chosen.schema().fields())
            .skip(first.size())
            .map(StructField::dataType)
            .toArray(DataType[]::new);
    for (int n = 0; n < fields.length; n++) {
      if (!SparkValues.canRead(stored[n])) {
        throw unreadable(facts.label(), names.get(fields[n]));
      }
    }
    FieldType[] types = facts.types().values().toArray(FieldType[]::new);
    return chosen
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitions(
            internal ->
                new Iterator<RawFeature>() {
                  private @Nullable UTF8String file;
                  private @Nullable Origin origin;

                  @Override
                  public boolean hasNext() {
                    return internal.hasNext();
                  }

                  @Override
                  public RawFeature next() {
                    InternalRow row = internal.next();
                    if (origin == null || !row.getUTF8String(0).equals(file)) {
                      file = row.getUTF8String(0).clone();
                      origin =
                          Objects.requireNonNull(
                              origins.get(URI.create(file.toString()).getPath()));
                    }
                    @Nullable Object[] values = origin.constants().clone();
                    for (int n = 0; n < fields.length; n++) {
                      values[fields[n]] =
                          SparkValues.fitted(
                              SparkValues.read(row, 3 + n, stored[n]),
                              types[fields[n]],
                              facts.zoned().contains(names.get(fields[n])));
                    }
                    return new RawFeature(
                        origin.firstId() + row.getLong(1),
                        row.isNullAt(2) ? null : row.getBinary(2),
                        values);
                  }
                });
  }

  static LapwingException unreadable(String label, String column) {
    return LapwingException.of(
        "%s has a column %s, whose type cannot be read on Spark. Convert it, or leave it out with %s.",
        label, column, OptionKey.KEEP);
  }
}
