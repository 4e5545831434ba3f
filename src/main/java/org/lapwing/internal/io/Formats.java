package org.lapwing.internal.io;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.sibling.Sidecars;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Format;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.CodePages;
import org.lapwing.text.Excerpt;

/** The registered {@link Format}s. A file's extension, in any letter case, chooses among them. */
public final class Formats {
  private static final List<Format> ALL = new ArrayList<>();

  private static final List<String> GENERIC = List.of("json", "xml");

  static {
    for (Format format : ServiceLoader.load(Format.class, Format.class.getClassLoader())) {
      ALL.add(format);
    }
  }

  private Formats() {}

  public static List<Format> all() {
    return List.copyOf(ALL);
  }

  /** The format of a file of this name; null if there is none. */
  public static @Nullable Format of(String name) {
    String extension = FileNames.extension(name);
    return ALL.stream()
        .filter(
            format ->
                !format.can(Capability.DATABASE)
                    && (format.extension().equals(extension)
                        || format.otherExtensions().contains(extension)))
        .findFirst()
        .orElse(null);
  }

  /** The format of a file, a database or a folder that is one dataset; null if there is none. */
  public static @Nullable Format of(Path file) {
    if (file instanceof DatabasePath) {
      return ALL.stream()
          .filter(format -> format.can(Capability.DATABASE))
          .findFirst()
          .orElse(null);
    }
    return Files.isDirectory(file)
        ? ALL.stream().filter(format -> format.readsFolder(file)).findFirst().orElse(null)
        : of(file.toString());
  }

  /** Whether the file has a format, and that format has the capability. */
  public static boolean can(Path file, Capability capability) {
    if (capability == Capability.WRITE && !(file instanceof DatabasePath)) {
      return extensions(capability).contains(FileNames.extension(file));
    }
    Format format = of(file);
    return format != null && format.can(capability);
  }

  /** The extensions of the formats that have the capability, without their dots. */
  public static List<String> extensions(Capability capability) {
    List<String> extensions = new ArrayList<>();
    for (Format format : ALL) {
      if (format.can(capability) && !format.can(Capability.DATABASE)) {
        extensions.add(format.extension());
        extensions.addAll(capability == Capability.WRITE ? List.of() : format.otherExtensions());
      }
    }
    return extensions;
  }

  /** Whether the file's extension is used for layers only, and never for a plain list. */
  public static boolean isLayer(Path file) {
    return hasLayerExtension(file) && !can(file, Capability.PLAIN_LISTS);
  }

  /** Whether the file has a format's extension, and not one that all sorts of documents have. */
  public static boolean hasLayerExtension(Path file) {
    return of(file) != null && !isGeneric(FileNames.extension(file));
  }

  /** Whether all sorts of documents have this extension. */
  public static boolean isGeneric(String extension) {
    return GENERIC.contains(extension);
  }

  /** The format in which this file would be a sidecar, as a .dbf is; null if there is none. */
  public static @Nullable Format ofSidecar(Path file) {
    String extension = FileNames.extension(file);
    return ALL.stream()
        .filter(
            format -> !format.can(Capability.CONVERTED) && format.sidecars().contains(extension))
        .findFirst()
        .orElse(null);
  }

  /** The file, followed by those of its sidecars that exist. */
  public static List<Path> withSidecars(Path file) {
    Format format = of(file.toString());
    List<Path> parts = new ArrayList<>(List.of(file));
    if (format != null && !(file instanceof DatabasePath)) {
      parts.addAll(Sidecars.of(file).ending(format.sidecars()));
    }
    return parts;
  }

  /**
   * Lists the layers of a file. An encoding, if given, overrides the one that the file declares.
   */
  public static Dataset open(Path file, @Nullable Charset encoding) {
    return open(file, encoding, List.of());
  }

  /** The same, where the user may have named the fields that hold the geometry. */
  public static Dataset open(Path file, @Nullable Charset encoding, List<String> geometryFields) {
    return open(reader(file), file, file.toString(), encoding, geometryFields);
  }

  /** The format that reads a file. Fails if there is none, or no such file. */
  private static Format reader(Path file) {
    Format format = of(file);
    if (format == null || !(file instanceof DatabasePath || Files.isDirectory(file))) {
      requireFile(file);
    }
    if (format != null && format.can(Capability.READ)) {
      return format;
    }
    Format owner = ofSidecar(file);
    throw new LapwingException(
        owner != null && owner.can(Capability.READ)
            ? "%s is only a part of a layer. Name %s.%s instead."
                .formatted(file, FileNames.stem(file), owner.extension())
            : file + " is not of a kind that Lapwing reads. " + nameALayer());
  }

  /** As {@link Format#openHaving}. */
  public static Dataset openHaving(Path file, List<String> fields) {
    return reader(file).openHaving(file, fields);
  }

  /** Opens a file that messages name by a label, such as one that was unpacked from a zip. */
  public static Dataset open(
      Format format,
      Path file,
      String label,
      @Nullable Charset encoding,
      List<String> geometryFields) {
    if (geometryFields.isEmpty()) {
      return format.open(file, label, encoding);
    } else if (format.can(Capability.GEOMETRY_FIELDS)) {
      return format.openWithGeometry(file, label, encoding, geometryFields);
    }
    throw LapwingException.of(
        "%s says itself where its geometry is. Leave out %s.", label, OptionKey.GEOMETRY);
  }

  /** Starts an output. Fails at once if it would replace something that it may not. */
  public static Output create(Destination destination) {
    Path file = destination.file();
    Format format = file instanceof DatabasePath ? of(file) : of(file.toString());
    if (format == null || !can(file, Capability.WRITE)) {
      throw LapwingException.of(
          "%s is not of a kind that Lapwing writes. End the name after %s in %s.",
          file, OptionKey.OUTPUT, listed(Capability.WRITE));
    }
    return format.create(destination);
  }

  /** The encoding that a user names, in any spelling that a {@code .cpg} file may have. */
  public static Charset charset(String name) {
    Charset charset = CodePages.named(name);
    if (charset == null) {
      throw LapwingException.of(
          "A shapefile has no encoding called \"%s\". Give %s a name such as UTF-8, windows-1252, Shift_JIS or GB18030.",
          Excerpt.of(name), OptionKey.ENCODING);
    }
    return charset;
  }

  private static void requireFile(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      if (attributes.isDirectory()) {
        throw new LapwingException(file + " is a folder. " + layersIn(file));
      }
      if (!attributes.isRegularFile()) {
        throw new LapwingException(file + " is no ordinary file. " + nameALayer());
      }
    } catch (IOException e) {
      throw FileErrors.reading(file.toString(), e);
    }
  }

  private static String layersIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> can(file, Capability.READ))
          .min(Path::compareTo)
          .map(file -> "Name a file in it, such as " + file + ".")
          .orElse(nameALayer());
    }
  }

  private static String nameALayer() {
    return "Name a "
        + listed(Capability.READ)
        + " file, or one that GDAL converts, such as a .gdb, .kml, .gml or .dxf.";
  }

  private static String listed(Capability capability) {
    List<String> usual =
        ALL.stream()
            .filter(
                format ->
                    format.can(capability)
                        && !format.can(Capability.CONVERTED)
                        && !format.can(Capability.DATABASE))
            .map(Format::extension)
            .toList();
    return ("." + String.join(", .", usual)).replaceFirst(",([^,]*)$", " or$1");
  }
}
