package org.lapwing.internal.io.sibling;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** A listing of the files that have a layer's name and another extension. */
public final class Sidecars {

  /** The formats whose CRS is in a .prj. Two layers of one name share that file. */
  private static final List<String> PRJ_USERS = List.of("shp", "csv", "asc", "bil", "flt", "sdat");

  private final Path file;
  private final String stem;
  private final List<Path> namesakes;

  /** Picks them from a listing of the layer's folder. */
  Sidecars(Path file, List<Path> folder) {
    this.file = file;
    stem = FileNames.stem(file) + ".";
    namesakes =
        folder.stream().filter(one -> String.valueOf(one.getFileName()).startsWith(stem)).toList();
  }

  /** Lists the folder of a layer's file. */
  public static Sidecars of(Path file) {
    String stem = FileNames.stem(file);
    return new Sidecars(file, FileNames.beside(file, name -> name.startsWith(stem)));
  }

  /**
   * Those with one of these endings, in any letter case. {@code atx} includes {@code FIELD.atx}.
   */
  public List<Path> ending(List<String> endings) {
    List<Path> found = new ArrayList<>();
    for (Path one : namesakes) {
      String ending =
          String.valueOf(one.getFileName()).substring(stem.length()).toLowerCase(Locale.ROOT);
      // Beside roads.2020.shp, roads.2020.atx is that layer's.
      boolean ofField =
          ending.matches("[^.]+\\.atx")
              && Files.notExists(one.resolveSibling(FileNames.stem(one) + ".shp"));
      if (endings.contains(ofField ? "atx" : ending)) {
        found.add(one);
      }
    }
    return found;
  }

  /** The layers of the same name in other formats, which share this layer's .prj. */
  List<Path> prjSharers() {
    // A table without geometry has no use for a .prj, unless that was put there for it.
    boolean unclaimed = Files.notExists(file) && !ending(List.of("prj")).isEmpty();
    return ending(PRJ_USERS).stream()
        .filter(other -> !FileNames.extension(other).equals(FileNames.extension(file)))
        .filter(
            other -> unclaimed || !FileNames.extension(other).equals("csv") || hasWktColumn(other))
        .toList();
  }

  /**
   * Fails if writing a layer in this CRS would leave it, or a layer of the same name, with a wrong
   * .prj.
   */
  void requireOwnPrj(Crs crs) throws IOException {
    List<Path> sharers = prjSharers();
    if (sharers.isEmpty()) {
      return;
    }
    List<Path> present = ending(List.of("prj"));
    byte[] text = present.isEmpty() ? new byte[0] : Files.readAllBytes(present.get(0));
    Crs stated = Crs.ofWkt(new String(text, StandardCharsets.UTF_8));
    if (!Arrays.equals(text, crs.esriWkt().getBytes(StandardCharsets.UTF_8))
        && !(stated.isDefined() && stated.isSameAs(crs))) {
      throw LapwingException.of(
          "%s would share %sprj with %s, which %s. Choose another name with %s.",
          file,
          stem,
          sharers.get(0).getFileName(),
          present.isEmpty() ? "has no CRS, and would get the result's" : "is in another CRS",
          OptionKey.OUTPUT);
    }
  }

  /** Whether a CSV file has a column that a GIS takes for geometry. An unreadable one may have. */
  private static boolean hasWktColumn(Path file) {
    try {
      return Files.isRegularFile(file) && firstLine(file).matches("(?is)(.*\\W)?WKT(\\W.*)?");
    } catch (IOException unreadable) {
      return true;
    }
  }

  /** The first line of a file in UTF-8, as Lapwing writes it. */
  public static String firstLine(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(1 << 16), StandardCharsets.UTF_8)
          .lines()
          .findFirst()
          .orElse("");
    }
  }
}
