package org.lapwing.internal.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.parquet.MergedColumns;
import org.lapwing.internal.io.parquet.Part;
import org.lapwing.internal.io.parquet.PartFolder;
import org.lapwing.internal.io.parquet.file.LeafType;
import org.lapwing.internal.io.parquet.file.ParquetFile;
import org.lapwing.internal.io.parquet.geo.GeoColumn;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * A GeoParquet file or folder on any of Hadoop's file systems. The driver reads the footers by the
 * command line's rules, which settles the fields and numbers the rows. Spark reads the rows.
 */
public final class SparkParquet {
  private final SparkSession spark;
  private final Configuration hadoop;
  private final List<Message> warnings = new ArrayList<>();

  /** The parts in the order of their paths. */
  private final Map<Part, FileStatus> files = new LinkedHashMap<>();

  private SparkParquet(SparkSession spark) {
    this.spark = spark;
    hadoop = spark.sparkContext().hadoopConfiguration();
  }

  /** Sets the session up for its reading, and refuses what cannot be read. */
  public static SparkLayer open(SparkSession spark, String location, LayerOptions options) {
    spark.conf().set("spark.sql.caseSensitive", true);
    spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
    // A skipped file would be a silent loss of features.
    spark.conf().set("spark.sql.files.ignoreCorruptFiles", false);
    spark.conf().set("spark.sql.files.ignoreMissingFiles", false);
    try {
      return new SparkParquet(spark).layer(location, options);
    } catch (FileNotFoundException e) {
      throw FileErrors.reading(location, new NoSuchFileException(location));
    } catch (IOException e) {
      throw FileErrors.reading(location, e);
    } catch (IllegalArgumentException e) {
      throw LapwingException.of(e, "Cannot read %s: %s. Check the path.", location, e);
    }
  }

  private SparkLayer layer(String label, LayerOptions options) throws IOException {
    Path root = new Path(label);
    list(
        root,
        label,
        options.geometryFields().isEmpty() ? null : String.join(",", options.geometryFields()));
    if (files.isEmpty()) {
      throw LapwingException.of(
          "%s holds no Parquet file. On Spark, a layer is GeoParquet.", label);
    }
    // Spark writes parts without rows, which may lack the metadata of the others.
    if (files.keySet().stream().anyMatch(part -> part.file.rows() > 0)) {
      files.keySet().removeIf(part -> part.file.rows() == 0);
    }
    List<Part> parts = List.copyOf(files.keySet());
    Schema schema =
        MergedColumns.schema(
            root.getName().replaceFirst("(?i)\\.(geo)?parquet$", ""), parts, warnings::add);
    GeoColumn geo = parts.get(0).geo;
    if (geo == null) {
      throw LapwingException.of(
          "%s has no geometry. Name its column of well-known binary with %s.",
          label, OptionKey.GEOMETRY);
    }
    Map<String, FieldType> types = new LinkedHashMap<>();
    schema.fields().forEach(field -> types.put(field.name(), field.type()));
    Set<String> zoned = new HashSet<>();
    for (Part part : parts) {
      GeoColumn own = Objects.requireNonNull(part.geo);
      if (!own.encoding().equals(GeoColumn.WKB) || own.spherical() != geo.spherical()) {
        throw LapwingException.of(
            "%s has %s, which cannot be read on Spark. Write it again as well-known binary with one kind of edge.",
            part.file.label(),
            own.encoding().equals(GeoColumn.WKB)
                ? "other edges than the first part"
                : "GeoArrow geometry");
      }
      part.columns.forEach(
          (name, column) -> {
            if (column.isLeaf() && LeafType.isZoned(column)) {
              zoned.add(name);
            }
          });
    }
    LayerFacts facts =
        new LayerFacts(
            schema.name(),
            label,
            types,
            zoned,
            MergedColumns.idField(parts),
            LayerFacts.Shapes.of(geo, options),
            new Envelope(),
            null);
    return new SparkLayer(facts, warnings, wanted -> read(facts, wanted));
  }

  private void list(Path root, String label, @Nullable String geometry) throws IOException {
    FileSystem system = root.getFileSystem(hadoop);
    SortedMap<String, FileStatus> found = new TreeMap<>();
    FileStatus top = system.getFileStatus(root);
    collect(system, top, "", label, found);
    for (Map.Entry<String, FileStatus> entry : found.entrySet()) {
      FileStatus file = entry.getValue();
      String name = label.replaceFirst("/$", "") + entry.getKey();
      try (FSDataInputStream in = system.open(file.getPath())) {
        if (name.matches("(?is).*\\.(geo)?parquet")
            || ParquetFile.startsAsParquet(in::readFully, file.getLen())) {
          files.put(
              new Part(
                  new ParquetFile(in::readFully, file.getLen(), name),
                  geometry,
                  PartFolder.partitions(Paths.get(entry.getKey()))),
              file);
        } else {
          warnings.add(Message.of("%s is not Parquet, and is left out.", name));
        }
      }
    }
  }

  private static void collect(
      FileSystem system,
      FileStatus at,
      String relative,
      String label,
      Map<String, FileStatus> found)
      throws IOException {
    if (at.isFile()) {
      found.put(relative, at);
      return;
    }
    for (FileStatus child : system.listStatus(at.getPath())) {
      String name = child.getPath().getName();
      PartFolder.requirePlain(name, label);
      if (PartFolder.isVisible(name)) {
        collect(system, child, relative + "/" + name, label, found);
      }
    }
  }

  /** Parts that have the same columns are read together. */
  private JavaRDD<RawFeature> read(LayerFacts facts, Set<String> wanted) {
    Map<String, SparkLayer.Origin> origins = new HashMap<>();
    Map<List<Object>, List<Part>> alike = new LinkedHashMap<>();
    long firstId = 0;
    for (Part part : files.keySet()) {
      Object[] constants = facts.schema().fields().stream().map(part::constant).toArray();
      origins.put(
          fileOf(part).getPath().toUri().getPath(), new SparkLayer.Origin(firstId, constants));
      firstId += part.file.rows();
      alike
          .computeIfAbsent(
              List.of(part.file.root(), Objects.requireNonNull(part.geo).name()),
              columns -> new ArrayList<>())
          .add(part);
    }
    return alike.values().stream()
        .map(parts -> read(parts, facts, wanted, origins))
        .reduce(JavaRDD::union)
        .orElseThrow();
  }

  private JavaRDD<RawFeature> read(
      List<Part> parts,
      LayerFacts facts,
      Set<String> wanted,
      Map<String, SparkLayer.Origin> origins) {
    Part first = parts.get(0);
    String geometry = Objects.requireNonNull(first.geo).name();
    Map<String, List<String>> paths = new HashMap<>();
    first.columns.forEach((name, column) -> paths.put(name, column.path()));
    paths.keySet().retainAll(wanted);
    StructType columns =
        typesOf(first, paths.values().stream().map(path -> path.get(0)).distinct().toList());
    Dataset<Row> rows =
        spark
            .read()
            .schema(columns.add(geometry, DataTypes.BinaryType))
            .option("recursiveFileLookup", true)
            .option("__globPaths__", false)
            .parquet(
                parts.stream()
                    .map(part -> fileOf(part).getPath().toString())
                    .toArray(String[]::new));
    Column file = rows.metadataColumn("_metadata");
    return SparkLayer.read(
        rows,
        List.of(
            file.getField("file_path"), file.getField("row_index"), SparkLayer.column(geometry)),
        facts,
        paths,
        wanted,
        origins);
  }

  /**
   * Left to itself, Spark would start a job to find the types, and fail on a column that is not
   * needed.
   */
  private StructType typesOf(Part part, List<String> columns) {
    StructType types = new StructType();
    try (ParquetFileReader footer =
        ParquetFileReader.open(HadoopInputFile.fromStatus(fileOf(part), hadoop))) {
      for (String column : columns) {
        MessageType one =
            new MessageType("one", footer.getFileMetaData().getSchema().getType(column));
        try {
          types =
              types.add(
                  new ParquetToSparkSchemaConverter(spark.sessionState().conf())
                      .convert(one)
                      .fields()[0]);
        } catch (Exception unknownToSpark) {
          throw SparkLayer.unreadable(part.file.label(), column);
        }
      }
      return types;
    } catch (IOException e) {
      throw FileErrors.reading(part.file.label(), e);
    }
  }

  private FileStatus fileOf(Part part) {
    return Objects.requireNonNull(files.get(part));
  }
}
