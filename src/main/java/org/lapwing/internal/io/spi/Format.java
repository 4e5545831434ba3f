package org.lapwing.internal.io.spi;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The provider of one file format. To add a format, extend this class in a package of its own, and
 * name the subclass in {@code META-INF/services/org.lapwing.internal.io.spi.Format}.
 *
 * <p>Every provider is created at start-up, so its constructor must not load its reader or writer.
 */
public abstract class Format {
  /** What a format can do. Lapwing works round whatever a reader lacks. */
  public enum Capability {
    /** It implements {@link #open}. */
    READ,
    /** It implements {@link #create}. */
    WRITE,
    /** A file holds any number of layers, each under its own name. */
    NAMED_LAYERS,
    /** Writing to a file that exists adds layers to it, and keeps the others. */
    ADD_LAYERS,
    /** The user may override the encoding of its text. */
    ENCODING,
    /** {@link Table#scan} skips the features outside a window without building them. */
    WINDOW,
    /** {@link Table#fetch} reads only the features that it is asked for. */
    FETCH,
    /** {@link Table#splits} gives several cursors. */
    SPLIT,
    /** A row that is copied within the format keeps its stored geometry and values. */
    COPY_UNCHANGED,
    /** An open table sees later edits of its file, so it need not be opened again. */
    FOLLOW_EDITS,
    /** The extension is also used for plain lists, such as a list of extents. */
    PLAIN_LISTS,
    /** It implements {@link #openWithGeometry}. */
    GEOMETRY_FIELDS,
    /** Another program converts it, which may not be installed. */
    CONVERTED,
    /** It takes a {@link DatabasePath}, has no extension, and implements {@link #identity}. */
    DATABASE
  }

  private final String extension;
  private final List<String> sidecars;
  private final Set<Capability> capabilities;

  /**
   * Describes the format. Extensions are in lower case, without the dot.
   *
   * @param sidecars the extensions of the files that hold the rest of a layer's data
   */
  protected Format(String extension, List<String> sidecars, Capability... capabilities) {
    this.extension = extension;
    this.sidecars = sidecars;
    this.capabilities = Set.of(capabilities);
  }

  public final String extension() {
    return extension;
  }

  /** Further extensions under which the format is read, but not written. */
  public List<String> otherExtensions() {
    return List.of();
  }

  /** Whether this folder is one dataset in the format. If so, {@link #open} takes it as a file. */
  public boolean readsFolder(Path folder) {
    return false;
  }

  public final List<String> sidecars() {
    return sidecars;
  }

  public final boolean can(Capability capability) {
    return capabilities.contains(capability);
  }

  /**
   * Lists the layers of a file.
   *
   * @param label how messages name the file
   * @param encoding overrides the encoding that the file declares; null to go by the file
   */
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    throw new UnsupportedOperationException(extension + " is not read");
  }

  /**
   * As {@link #open}, where the user has named the fields that hold the geometry.
   *
   * @param fields as they were typed: one field of geometries, or those of x and y
   */
  public Dataset openWithGeometry(
      Path file, String label, @Nullable Charset encoding, List<String> fields) {
    throw new UnsupportedOperationException(extension + " has no choice of geometry");
  }

  /**
   * Lists at least the layers that have all of these fields, in any letter case. A format whose
   * layers are many, or slow to open, leaves the others out.
   */
  public Dataset openHaving(Path file, List<String> fields) {
    return open(file, file.toString(), null);
  }

  /** Starts an output. Fails at once if it would replace something that it may not. */
  public Output create(Destination destination) {
    throw new UnsupportedOperationException(extension + " is not written");
  }

  /**
   * A text that is equal for the same table, or for the same database if the layer is null, however
   * they are named.
   */
  public String identity(DatabasePath database, @Nullable String layer) {
    throw new UnsupportedOperationException(extension + " is no database");
  }

  /** An editor of the file's rows. Only a format that is offered as a data store needs one. */
  public Editor editor(Path file, @Nullable Charset encoding) {
    throw new UnsupportedOperationException(extension + " is not edited");
  }

  /** The names that these fields get in a new layer, where the format has to shorten them. */
  public List<String> storedNames(List<String> fields) {
    return fields;
  }
}
