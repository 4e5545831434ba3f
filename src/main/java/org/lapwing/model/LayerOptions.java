package org.lapwing.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which features a layer has, and how to read them. Immutable. */
public final class LayerOptions {
  /** How to read an edge that spans 270° to 350° of longitude, and so may be meant either way. */
  public enum LongEdges {
    /** As a map draws it: from 170° W to 170° E by way of Greenwich. */
    DRAWN,
    /** The short way, across the antimeridian. */
    SHORT
  }

  private @Nullable String name;
  private @Nullable String where;
  private @Nullable String crs;
  private @Nullable String encoding;
  private @Nullable String idField;
  private List<List<String>> spans = List.of();
  private @Nullable LongEdges longEdges;
  private boolean skipUnreadable;
  private List<String> geometryFields = List.of();
  private boolean inclusiveEnd;
  private @Nullable Path grid;

  private LayerOptions() {}

  /** The file's only layer, whole, as the file describes it. */
  public static LayerOptions defaults() {
    return new LayerOptions();
  }

  /** The layer of this name, in a file that has several. */
  public LayerOptions withName(String value) {
    return with(copy -> copy.name = value);
  }

  /** Only the features that pass this ECQL filter. */
  public LayerOptions withWhere(String value) {
    return with(copy -> copy.where = value);
  }

  /** The CRS that the coordinates are in, such as {@code EPSG:25832}, whatever the file says. */
  public LayerOptions withCrs(String value) {
    return with(copy -> copy.crs = value);
  }

  /** The encoding of the text in a shapefile or a CSV file, whatever the file says. */
  public LayerOptions withEncoding(String value) {
    return with(copy -> copy.encoding = value);
  }

  /** Names the features in results by this field, in place of their feature ids. */
  public LayerOptions withIdField(String value) {
    return with(copy -> copy.idField = value);
  }

  /**
   * Adds a dimension: the range of dates, times or numbers that each feature occupies. A span holds
   * its start and not its end. An empty value is an open end.
   */
  public LayerOptions withSpan(String lowField, String highField) {
    return plusSpan(List.of(lowField, highField));
  }

  /** Adds a dimension in which each feature occupies one instant. */
  public LayerOptions withSpan(String field) {
    return plusSpan(List.of(field));
  }

  /** Says which way long edges go. Without it, a feature that is valid either way is refused. */
  public LayerOptions withLongEdges(LongEdges value) {
    return with(copy -> copy.longEdges = value);
  }

  /**
   * Whether to go on without the features whose geometry or span cannot be read, and list them as
   * problems. By default such a feature is refused, since it may be in a pair.
   */
  public LayerOptions withSkipUnreadable(boolean value) {
    return with(copy -> copy.skipUnreadable = value);
  }

  /**
   * The fields that hold the geometry, where the source leaves a choice. In a CSV file that is one
   * field of WKT, or those of x and y. In a database it is one of a table's geometry columns.
   */
  public LayerOptions withGeometryFields(String... fields) {
    if (fields.length < 1 || fields.length > 2) {
      throw LapwingException.of(
          "Give %s one field of geometries, or the two fields of x and y.", OptionKey.GEOMETRY);
    }
    return with(copy -> copy.geometryFields = List.of(fields));
  }

  /**
   * Whether a span holds its end. An end that is a day, a month or a year then covers all of it, as
   * in a register that gives a lease's last day.
   */
  public LayerOptions withInclusiveEnd(boolean value) {
    return with(copy -> copy.inclusiveEnd = value);
  }

  /** The grid file for the datum shift between this layer and another CRS. */
  public LayerOptions withGrid(Path value) {
    return with(copy -> copy.grid = value);
  }

  /** The layer's name, if one was chosen. */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** The filter, if any. */
  public Optional<String> where() {
    return Optional.ofNullable(where);
  }

  /** The CRS that replaces the file's, if any. */
  public Optional<String> crs() {
    return Optional.ofNullable(crs);
  }

  /** The encoding that replaces the file's, if any. */
  public Optional<String> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** The field that names features, if any. */
  public Optional<String> idField() {
    return Optional.ofNullable(idField);
  }

  /** For each span, its one or two fields. */
  public List<List<String>> spans() {
    return spans;
  }

  /** Which way long edges go, if that was said. */
  public Optional<LongEdges> longEdges() {
    return Optional.ofNullable(longEdges);
  }

  /** Whether unreadable features are skipped. */
  public boolean skipUnreadable() {
    return skipUnreadable;
  }

  /** The fields that hold the geometry; none if the source is to say. */
  public List<String> geometryFields() {
    return geometryFields;
  }

  /** Whether a span holds its end. */
  public boolean inclusiveEnd() {
    return inclusiveEnd;
  }

  /** The grid file for datum shifts, if one was named. */
  public Optional<Path> grid() {
    return Optional.ofNullable(grid);
  }

  private LayerOptions with(Consumer<LayerOptions> change) {
    LayerOptions copy = new LayerOptions();
    copy.name = name;
    copy.where = where;
    copy.crs = crs;
    copy.encoding = encoding;
    copy.idField = idField;
    copy.spans = spans;
    copy.longEdges = longEdges;
    copy.skipUnreadable = skipUnreadable;
    copy.geometryFields = geometryFields;
    copy.inclusiveEnd = inclusiveEnd;
    copy.grid = grid;
    change.accept(copy);
    return copy;
  }

  private LayerOptions plusSpan(List<String> fields) {
    return with(copy -> copy.spans = Stream.concat(spans.stream(), Stream.of(fields)).toList());
  }
}
