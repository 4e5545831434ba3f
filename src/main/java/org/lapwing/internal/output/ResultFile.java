package org.lapwing.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.CopiedRow;
import org.lapwing.internal.io.spi.DeclaredGeometry;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.LayerStyle;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Summary.RemovedLayer;
import org.lapwing.model.Summary.WrittenLayer;
import org.lapwing.model.WriteOptions;
import org.lapwing.text.Excerpt;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes the layers of one answer to a destination, in the first layer's CRS. Open it before the
 * work begins, so that a wrong destination is refused at once. For one thread.
 *
 * <p>Layers are named here without the user's prefix. {@code NAME_lines} and {@code NAME_points}
 * belong to the <em>family</em> {@code NAME}, and a user who asks for that layer gets them too.
 */
public final class ResultFile implements AutoCloseable {
  /** The name of the layer that lists the problems. */
  public static final String PROBLEMS = "problems";

  private final Output output;
  private final WriteOptions options;
  private final List<String> layers;
  private final List<Source> sources;
  private final ProtectedInputs inputs;
  private final Work work;
  private final TimeZones zones;
  private final List<String> certain;
  private final List<Writer> writers = new ArrayList<>();

  private ResultFile(
      Output output,
      WriteOptions options,
      List<String> layers,
      List<Source> sources,
      ProtectedInputs inputs,
      Work work) {
    this.work = work;
    this.output = output;
    this.options = options;
    this.layers = layers;
    this.sources = sources;
    this.inputs = inputs;
    output.useThreads(work);
    zones = new TimeZones(sources);
    certain =
        layers.stream()
            .filter(this::wants)
            .filter(layer -> layer.equals(layers.get(0)) || ResultLayers.isAlwaysWritten(layer))
            .map(layer -> prefixed(options, layer))
            .toList();
  }

  /**
   * Opens a file for the layers.
   *
   * @param layers every layer that the answer may have, its main one first. {@link ResultLayers}
   *     must know each.
   * @param borrowed the layers of other commands that this one writes under some options
   */
  public static ResultFile create(
      Path file,
      WriteOptions options,
      List<String> layers,
      List<String> borrowed,
      List<Source> sources,
      Work work) {
    checkNames(options, layers);
    ProtectedInputs inputs = new ProtectedInputs();
    sources.forEach(inputs::add);
    options.spared().forEach(spared -> inputs.add(spared.file(), spared.layer().orElse(null)));
    inputs.requireOutside(file);
    EarlierResult earlier =
        new EarlierResult(
            file,
            Stream.concat(layers.stream(), borrowed.stream()).distinct().toList(),
            layer -> prefixed(options, layer),
            layer -> options.overwrite() || (layers.contains(layer) && wants(options, layer)),
            inputs);
    Output output =
        Formats.create(
            new Destination(
                file,
                earlier.layers(),
                options.overwrite(),
                work::warn,
                earlier,
                inputs.origins()));
    try {
      ResultFile result = new ResultFile(output, options, layers, sources, inputs, work);
      output.reserve(result.certain);
      return result;
    } catch (RuntimeException e) {
      output.close();
      throw e;
    }
  }

  /** Writes to an output that is not a file, such as collections in memory. */
  public static ResultFile into(
      Output output, WriteOptions options, List<String> layers, List<Source> sources, Work work) {
    checkNames(options, layers);
    return new ResultFile(output, options, layers, sources, new ProtectedInputs(), work);
  }

  /** Notes that the question reads this file too, so that nothing in it may be replaced. */
  public void spare(Path file) {
    spare(file, null);
  }

  /**
   * The same for one layer of a GeoPackage, or for all if it is null. Fails if it is in the way.
   */
  public void spare(Path file, @Nullable String layer) {
    inputs.add(file, layer);
    output.reserve(certain);
  }

  /** A layer of polygons, and those for the lines and the points that go with it. */
  public static List<String> family(String name) {
    return List.of(name, name + "_lines", name + "_points");
  }

  Work work() {
    return work;
  }

  /** The layers that the answer is about. */
  public List<Source> sources() {
    return sources;
  }

  /** Whether the answer may have this layer, and the user wants it. */
  public boolean wants(String layer) {
    return layers.contains(layer) && wants(options, layer);
  }

  /** A layer that is made when its first row comes. Rows for an unwanted layer are dropped. */
  public Writer layer(String name, GeometryType type, List<Field> fields) {
    return layer(name, type, fields, null);
  }

  /** The same, for a copy of a layer whose geometry is declared so. */
  public Writer layer(
      String name, GeometryType type, List<Field> fields, @Nullable DeclaredGeometry declared) {
    Crs crs = sources.get(0).crs();
    Schema stored = sources.get(0).table().schema();
    Double epoch = stored.epoch() != null && crs.isSameAs(stored.crs()) ? stored.epoch() : null;
    Schema schema = new Schema(prefixed(options, name), type, crs, fields, epoch, declared);
    Writer writer = new Writer(wants(name) ? schema : null);
    writers.add(writer);
    writer.style = ResultStyles.of(name, fields);
    return writer;
  }

  /** The type that holds the ids of all sources. */
  public FieldType idType() {
    return sources.stream()
        .map(source -> source.type(source.idField()))
        .reduce(ClassColumn::commonType)
        .orElseThrow();
  }

  /** Writes the layer {@value #PROBLEMS}, if there are any. */
  private void writeProblems(List<Fault> faults) {
    FieldType ids = idType();
    ResultColumns<Fault> columns =
        new ResultColumns<Fault>()
            .add("id", ids, fault -> ClassColumn.as(ids, fault.id()))
            .add("source", FieldType.TEXT, Fault::source)
            .add("action", FieldType.TEXT, fault -> fault.action().label())
            .add("reason", FieldType.TEXT, Fault::reason);
    Writer writer = layer(PROBLEMS, GeometryType.POINT, columns.fields());
    faults.forEach(fault -> writer.write(fault.place(), columns.values(fault)));
    // If no other layer is written, an empty list of problems is the answer.
    if (writers.stream().allMatch(other -> other.table == null)) {
      writer.create();
    }
  }

  /** Writes the problems, and puts all layers in place. */
  public List<WrittenLayer> commit(List<Fault> problems) {
    return work.timed(
        Work.Phase.WRITE,
        () -> {
          writeProblems(problems);
          return commit();
        });
  }

  private List<WrittenLayer> commit() {
    // The destination may be the input, whose read lock would block the write.
    Snapshot.release();
    output.commit();
    work.noteRemoved(
        output.removed().stream()
            .<RemovedLayer>map(former -> new RemovedItem(former.name(), former.file()))
            .toList());
    List<WrittenLayer> written = new ArrayList<>();
    for (Writer writer : writers) {
      if (writer.schema != null && writer.table != null) {
        String name = writer.schema.name();
        written.add(new WrittenItem(name, output.fileOf(name), writer.rows));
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
        throw LapwingException.of(
            "There is no layer \"%s\" to write. Give %s some of: %s.",
            Excerpt.of(name), OptionKey.ONLY, layers);
      }
    }
    if (options.prefix().chars().anyMatch(c -> c < ' ' || c == '/' || c == '\\')) {
      throw LapwingException.of(
          "%s is a part of layers' names, and cannot hold a slash. Choose the folder with %s.",
          OptionKey.NAME, OptionKey.OUTPUT);
    }
  }

  /** Takes the rows of one layer. */
  public final class Writer implements TableWriter {
    private final @Nullable Schema schema;
    private volatile @Nullable TableWriter table;
    private @Nullable LayerStyle style;
    private long rows;

    private Writer(@Nullable Schema schema) {
      this.schema = schema;
    }

    /** Starts some rows that are to be appended later. Any thread may call this. */
    PendingRows pending() {
      TableWriter made = table;
      return new PendingRows(
          this,
          made == null ? null : made.batch(),
          zones,
          schema == null ? List.of() : schema.fields());
    }

    void append(Batch batch, int size) {
      batch.append();
      rows += size;
    }

    /** Makes the layer now, so that it is there even if it stays empty. */
    public void create() {
      if (schema != null && table == null) {
        table = output.create(schema);
        if (style != null) {
          output.style(schema.name(), style);
        }
      }
    }

    @Override
    public void write(@Nullable Geometry geometry, @Nullable Object[] values) {
      add(values, (into, row) -> into.write(geometry, row));
    }

    @Override
    public void writeShape(PackedGeometry shape, @Nullable Object[] values) {
      add(values, (into, row) -> into.writeShape(shape, row));
    }

    @Override
    public void writeCurves(byte[] curves, Geometry segments, @Nullable Object[] values) {
      add(values, (into, row) -> into.writeCurves(curves, segments, row));
    }

    @Override
    public void copy(CopiedRow row) {
      create();
      if (table != null) {
        table.copy(row);
        rows++;
      }
    }

    private void add(@Nullable Object[] values, BiConsumer<TableWriter, @Nullable Object[]> step) {
      create();
      if (schema != null && table != null) {
        step.accept(table, zones.restore(values, schema.fields()));
        rows++;
      }
    }
  }
}
