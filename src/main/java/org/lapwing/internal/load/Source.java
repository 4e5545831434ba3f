package org.lapwing.internal.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.grid.ShiftGrid;
import org.lapwing.internal.feature.ClassField;
import org.lapwing.internal.feature.Heights;
import org.lapwing.internal.feature.reproject.GeometryPreparer;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Snapshot;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;
import org.locationtech.jts.geom.Envelope;

/** An open table together with the user's options for it, which are checked when it is made. */
public final class Source implements AutoCloseable {
  /** The position of the feature id, where a field's position is expected. */
  public static final int FEATURE_ID = -1;

  private final Table table;
  private final @Nullable Path location;
  private final LayerOptions options;
  private final Crs crs;
  private final int idField;
  private final @Nullable RowFilter where;
  private final List<int[]> spanFields = new ArrayList<>();

  /** Null unless its features are read once and then shared. */
  private final @Nullable SharedFeatures shared;

  /** Takes ownership of the table, and closes it if the options do not fit it. */
  public static Source of(Table table, LayerOptions options) {
    return of(table, null, options);
  }

  private static Source of(Table table, @Nullable Path location, LayerOptions options) {
    try {
      return new Source(table, location, options, null);
    } catch (RuntimeException e) {
      table.close();
      throw e;
    }
  }

  private Source(
      Table table, @Nullable Path location, LayerOptions options, @Nullable SharedFeatures shared) {
    this.location = location;
    this.shared = shared;
    this.table = table;
    this.options = options;
    Crs stated = options.crs().map(Crs::parse).orElse(table.schema().crs());
    options.grid().ifPresent(ShiftGrid::open);
    crs = options.grid().map(stated::withGrid).orElse(stated);
    idField =
        options
            .idField()
            .or(() -> Optional.ofNullable(table.shownIdField()))
            .map(name -> field(name, OptionKey.ID))
            .orElse(FEATURE_ID);
    for (List<String> span : options.spans()) {
      spanFields.add(
          Heights.isSpan(span)
                  && fields().stream().map(Field::name).noneMatch(span.get(0)::equalsIgnoreCase)
              ? new int[0]
              : span.stream().mapToInt(name -> field(name, OptionKey.SPAN)).toArray());
    }
    if (options.inclusiveEnd() && spanFields.isEmpty()) {
      throw LapwingException.of(
          "%s would have no effect without %s. Name the fields of the span.",
          OptionKey.INCLUSIVE_END, OptionKey.SPAN);
    }
    options.where().ifPresent(table::requireSpelling);
    where = options.where().map(text -> RowFilter.parse(text, this)).orElse(null);
  }

  /** Opens the layer that the options choose. */
  public static Source open(Path file, LayerOptions options) {
    Dataset dataset = dataset(file, options);
    List<String> layers = dataset.featureLayers();
    String name = options.name().map(dataset.aliases()).orElse(null);
    if (name != null && dataset.attributeTables().contains(name)) {
      throw chooseAnother("%s in %s is a table without geometry.".formatted(name, file), layers);
    }
    if (name == null && layers.isEmpty()) {
      throw new LapwingException(file + " has no layer of features. Name another file.");
    }
    if (name == null && layers.size() > 1) {
      throw LapwingException.of(
          "%s has %d layers: %s. Choose one with %s.",
          file, layers.size(), layers, OptionKey.LAYER);
    }
    return of(
        dataset.open(name == null ? layers.get(0) : layerNamed(name, layers, file)), file, options);
  }

  /**
   * The layer as it is now, for an index that is kept. It refuses to read the table once that has
   * changed.
   */
  public Source pinned() {
    return shared != null ? this : new Source(table.pinned(), location, options, null);
  }

  /** A pinned copy whose features are read once, for all questions. */
  public Source shared() {
    return shared != null
        ? this
        : new Source(table.pinned(), location, options, new SharedFeatures());
  }

  public @Nullable SharedFeatures sharedFeatures() {
    return shared;
  }

  public static Dataset dataset(Path file, LayerOptions options) {
    return Formats.open(
        file, options.encoding().map(Formats::charset).orElse(null), options.geometryFields());
  }

  /** The layer of this name, or the only one whose name differs from it in case alone. */
  public static String layerNamed(String name, List<String> layers, Path file) {
    if (layers.contains(name)) {
      return name;
    }
    List<String> alike = layers.stream().filter(name::equalsIgnoreCase).toList();
    if (alike.size() != 1) {
      throw chooseAnother("%s has no layer %s.".formatted(file, Excerpt.of(name)), layers);
    }
    return alike.get(0);
  }

  private static LapwingException chooseAnother(String cause, List<String> layers) {
    return layers.isEmpty()
        ? new LapwingException(cause + " It has no layer of features.")
        : LapwingException.of(
            "%s Choose one of these with %s: %s.", cause, OptionKey.LAYER, layers);
  }

  /** The same table and CRS, with no filter and no spans. It needs no closing of its own. */
  public Source whole() {
    LayerOptions plain = LayerOptions.defaults().withSkipUnreadable(options.skipUnreadable());
    plain = options.longEdges().map(plain::withLongEdges).orElse(plain);
    plain = options.crs().map(plain::withCrs).orElse(plain);
    plain = options.grid().map(plain::withGrid).orElse(plain);
    return new Source(
        table, location, options.idField().map(plain::withIdField).orElse(plain), null);
  }

  /** The same table with another filter in place of its own. It needs no closing of its own. */
  public Source filteredBy(String filter) {
    return new Source(table, location, options.withWhere(filter), null);
  }

  public Table table() {
    return table;
  }

  /** The file, folder or database that the user named; null for a table that was handed in. */
  public @Nullable Path location() {
    return location;
  }

  public LayerOptions options() {
    return options;
  }

  /** How messages name the layer. */
  public String label() {
    return table.label();
  }

  public Crs crs() {
    return crs;
  }

  public List<Field> fields() {
    return table.schema().fields();
  }

  /** A box around all features, filtered or not, in the layer's own coordinates. */
  public Envelope bounds() {
    return new Envelope(bounds(table::bounds));
  }

  /** Keeps a box that was found by other means, unless one is known. */
  public void noteBounds(Envelope found) {
    bounds(() -> found);
  }

  private Envelope bounds(Supplier<Envelope> finder) {
    Snapshot snapshot = Snapshot.of(table);
    return shared != null
        ? shared.bounds(finder)
        : snapshot == null ? finder.get() : snapshot.once(table, Envelope.class, finder);
  }

  /** The working CRS of a question whose first layer this is. */
  public WorkingCrs workingCrs() {
    return WorkingCrs.of(crs, bounds(), label());
  }

  /** Makes its geometries valid, in a working CRS. */
  public GeometryPreparer preparer(WorkingCrs workingCrs) {
    return GeometryPreparer.of(crs, options, workingCrs);
  }

  /**
   * The position of a field that the user typed, or {@link #FEATURE_ID} for the primary key.
   *
   * @param option the option that named it, for the error
   */
  public int field(String typed, OptionKey option) {
    List<String> names = new ArrayList<>(fields().stream().map(Field::name).toList());
    String key = table.idColumn();
    if (key != null && !names.contains(key)) {
      names.add(key);
    }
    int position = FieldNames.find(names, typed, label(), option);
    return position == fields().size() ? FEATURE_ID : position;
  }

  /** The position of a field that is to be read as classes, when this is layer 0 or 1. */
  int classField(ClassField named, int layer) {
    String name = layer == 0 ? named.name() : named.nameB();
    OptionKey option = layer == 0 ? named.option() : named.optionB();
    int field = field(name, option);
    if (type(field) == FieldType.BLOB) {
      throw LapwingException.of(
          "%s of %s holds binary data. Give %s another field.", name, label(), option);
    }
    return field;
  }

  /** The name of a field, or of {@link #FEATURE_ID}. */
  public String fieldName(int field) {
    return field == FEATURE_ID
        ? Objects.requireNonNullElse(table.idColumn(), "fid")
        : fields().get(field).name();
  }

  /** The type of a field, or of {@link #FEATURE_ID}. */
  public FieldType type(int field) {
    return field == FEATURE_ID ? FieldType.INTEGER : fields().get(field).type();
  }

  /** The field that names features in results. */
  public int idField() {
    return idField;
  }

  /** For each span, the positions of its one or two fields; none for {@code @z}. */
  public List<int[]> spanFields() {
    return spanFields;
  }

  /** The user's filter, for a cursor that is opened with these columns, to which it adds. */
  public Predicate<Rows> filter(ScanColumns columns) {
    return where == null ? rows -> true : where.on(columns);
  }

  @Override
  public void close() {
    table.close();
  }
}
