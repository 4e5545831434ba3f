package org.lapwing.internal.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Destination;
import org.lapwing.internal.format.Field;
import org.lapwing.internal.format.FieldType;
import org.lapwing.internal.format.FileErrors;
import org.lapwing.internal.format.FileNames;
import org.lapwing.internal.format.Formats;
import org.lapwing.internal.format.GeometryType;
import org.lapwing.internal.format.Output;
import org.lapwing.internal.format.Schema;
import org.lapwing.internal.format.Snapshot;
import org.lapwing.internal.format.TableWriter;
import org.lapwing.internal.geometry.Shape;
import org.lapwing.internal.layer.Classes;
import org.lapwing.internal.layer.Fault;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.typed.Excerpt;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Geometry;

/**
 * The layers of one answer on their way to an output, in the first source's CRS. Open it before the
 * work begins, so that a wrong destination is refused at once. For one thread.
 *
 * <p>A layer's name here is without the user's prefix. {@code NAME_lines} and {@code NAME_points}
 * belong to the family {@code NAME}, and are chosen with it.
 */
public final class ResultFile implements AutoCloseable {
  /** The name of the layer of {@link #writeProblems}. */
  public static final String PROBLEMS = "problems";

  private final Output output;
  private final WriteOptions options;
  private final List<Source> sources;
  private final List<Writer> writers = new ArrayList<>();

  private ResultFile(Output output, WriteOptions options, List<Source> sources) {
    this.output = output;
    this.options = options;
    this.sources = sources;
  }

  /**
   * Opens a file for the layers.
   *
   * @param layers every layer that the answer may have, its main one first
   */
  public static ResultFile create(
      Path file, WriteOptions options, List<String> layers, List<Source> sources, Work work) {
    checkNames(options, layers);
    // In a format of one layer a file, the main layer is the named file, written or not.
    boolean oneFile = FileNames.extension(file).equals("gpkg");
    List<String> names =
        layers.stream()
            .filter(layer -> wants(options, layer) || (!oneFile && layer.equals(layers.get(0))))
            .map(layer -> prefixed(options, layer))
            .toList();
    refuseInput(file, names.get(0), names, sources);
    Output output = Formats.create(new Destination(file, names, options.overwrite(), work::warn));
    try {
      names.forEach(name -> refuseInput(output.fileOf(name), name, names, sources));
      return new ResultFile(output, options, sources);
    } catch (RuntimeException e) {
      output.close();
      throw e;
    }
  }

  /** Into an output that is no file. */
  public static ResultFile into(
      Output output, WriteOptions options, List<String> layers, List<Source> sources) {
    checkNames(options, layers);
    return new ResultFile(output, options, sources);
  }

  /** A layer of polygons, and those for the lines and the points that go with it. */
  public static List<String> family(String name) {
    return List.of(name, name + "_lines", name + "_points");
  }

  /** Whether the user wants this layer. */
  public boolean wants(String layer) {
    return wants(options, layer);
  }

  /** A layer that is made when its first row comes. Rows for an unwanted layer are dropped. */
  public Writer layer(String name, GeometryType type, List<Field> fields) {
    Schema schema = new Schema(prefixed(options, name), type, sources.get(0).crs(), fields);
    Writer writer = new Writer(wants(name) ? schema : null);
    writers.add(writer);
    return writer;
  }

  /** The type that holds the ids of all sources. */
  public FieldType idType() {
    return sources.stream()
        .map(source -> source.type(source.idField()))
        .reduce(Classes::commonType)
        .orElseThrow();
  }

  /** Writes the layer {@value #PROBLEMS}, if there are any. */
  public void writeProblems(List<Fault> faults) {
    FieldType ids = idType();
    Writer writer =
        layer(
            PROBLEMS,
            GeometryType.POINT,
            List.of(
                new Field("id", ids),
                new Field("source", FieldType.TEXT),
                new Field("action", FieldType.TEXT),
                new Field("reason", FieldType.TEXT)));
    for (Fault fault : faults) {
      @Nullable Object[] values = {
        Classes.as(ids, fault.id()), fault.source(), fault.action().label(), fault.reason()
      };
      writer.write(fault.place(), values);
    }
    // Asked for alone, an empty layer is the answer.
    if (writers.stream().allMatch(other -> other.table == null)) {
      writer.create();
    }
  }

  /** Puts all layers in place. */
  public List<WrittenLayer> commit() {
    // The destination may be the input, whose read lock would block the write.
    Snapshot.release();
    output.commit();
    List<WrittenLayer> written = new ArrayList<>();
    for (Writer writer : writers) {
      if (writer.schema != null && writer.table != null) {
        String name = writer.schema.name();
        written.add(new Written(name, output.fileOf(name), writer.rows));
      }
    }
    return written;
  }

  @Override
  public void close() {
    output.close();
  }

  private static boolean wants(WriteOptions options, String layer) {
    return options
        .only()
        .map(only -> only.stream().anyMatch(name -> family(fold(name)).contains(layer)))
        .orElse(true);
  }

  private static String fold(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }

  private static String prefixed(WriteOptions options, String layer) {
    String prefix = options.prefix();
    boolean joined = prefix.isEmpty() || "_-. ".indexOf(prefix.charAt(prefix.length() - 1)) >= 0;
    return prefix + (joined ? "" : "_") + layer;
  }

  private static void checkNames(WriteOptions options, List<String> layers) {
    List<String> only = options.only().orElse(layers);
    for (String name : only.isEmpty() ? List.of("") : only) {
      if (!layers.contains(fold(name))) {
        throw new LapwingException(
            "There is no layer \"%s\" to write. Give --only some of: %s."
                .formatted(Excerpt.of(name), String.join(", ", layers)));
      }
    }
    if (options.prefix().chars().anyMatch(c -> c < ' ' || c == '/' || c == '\\')) {
      throw new LapwingException(
          "--name is a part of layers' names, and cannot hold a slash. Choose the folder with -o.");
    }
  }

  /** Not even under --overwrite does a result take the place of its own input. */
  private static void refuseInput(Path file, String layer, List<String> all, List<Source> sources) {
    boolean holdsMany = FileNames.extension(file).equals("gpkg");
    for (Source source : sources) {
      String name = source.table().schema().name();
      if ((!holdsMany || all.stream().anyMatch(name::equalsIgnoreCase))
          && source.table().files().stream().anyMatch(input -> isSame(input, file))) {
        throw new LapwingException(
            "The layer %s would replace the input, %s. Choose another file with -o%s."
                .formatted(
                    holdsMany ? name : layer,
                    source.label(),
                    holdsMany ? ", or other names with --name" : ""));
      }
    }
  }

  private static boolean isSame(Path input, Path file) {
    try {
      return Files.exists(file) && Files.exists(input) && Files.isSameFile(input, file);
    } catch (IOException e) {
      throw FileErrors.writing(file, e);
    }
  }

  /** Takes the rows of one layer. */
  public final class Writer implements TableWriter {
    private final @Nullable Schema schema;
    private @Nullable TableWriter table;
    private long rows;

    private Writer(@Nullable Schema schema) {
      this.schema = schema;
    }

    /** Makes the layer now, so that it is there even if it stays empty. */
    public void create() {
      if (schema != null && table == null) {
        table = output.create(schema);
      }
    }

    @Override
    public void write(@Nullable Geometry geometry, @Nullable Object[] values) {
      create();
      if (table != null) {
        table.write(geometry, values);
        rows++;
      }
    }

    @Override
    public void writeShape(Shape shape, @Nullable Object[] values) {
      create();
      if (table != null) {
        table.writeShape(shape, values);
        rows++;
      }
    }
  }
}
