package org.lapwing.internal.io.shapefile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.lapwing.internal.io.shapefile.DbfHeader.BLOCK;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileSwap;
import org.lapwing.internal.io.spi.Edits;
import org.lapwing.model.LapwingException;
import org.lapwing.text.CodePages;

/**
 * Encodes the new text of an edited .dbf as its old text is encoded, and has the .cpg say how. Text
 * beyond ASCII is never added on a guess.
 */
final class DbfEncoder {
  private static final int NAME_BYTES = 11;

  private final ComponentFile shp;
  private final DbfHeader dbf;
  private final @Nullable ComponentFile cpg;
  private final @Nullable Charset given;
  private final DbfText reader;
  private Charset charset;

  DbfEncoder(ComponentFile shp, DbfHeader dbf, @Nullable Charset given) {
    this.shp = shp;
    this.dbf = dbf;
    this.given = given;
    cpg = shp.sibling("cpg");
    reader = new DbfText(dbf, given, cpg, new ReadWarnings());
    charset = given == null ? US_ASCII : given;
  }

  String nameOf(DbfColumn column) {
    return column.name(reader);
  }

  /** Settles the encoding for the text of these edits. */
  void prepare(Edits edits, FileSwap files) throws IOException {
    List<String> texts =
        edits
            .written()
            .flatMap(cells -> cells.fields().mapToObj(cells::value))
            .map(value -> value instanceof String text ? text : "")
            .filter(text -> text.chars().anyMatch(c -> c > 0x7f))
            .toList();
    if (texts.isEmpty()) {
      return;
    }
    Charset stated =
        cpg == null
            ? CodePages.ofLanguageByte(dbf.languageByte())
            : CodePages.named(cpg.text().lines().findFirst().orElse(""));
    Charset stored = reader.detect();
    boolean unicode = UTF_8.equals(stored);
    if (given != null) {
      if (unicode && !given.equals(UTF_8)) {
        throw refusal("its text is UTF-8, and not " + given + ". Leave out the parameter charset.");
      }
    } else if (stored == null) {
      boolean holds = stated != null && texts.stream().allMatch(stated.newEncoder()::canEncode);
      charset = holds ? Objects.requireNonNull(stated) : UTF_8;
    } else {
      charset = readAs(texts.get(0), unicode ? UTF_8 : null, stated);
    }
    if (cpg == null || !charset.equals(stated)) {
      declare(files);
    }
  }

  /** The first of the candidates that the reader would decode the sample with. */
  private Charset readAs(String sample, @Nullable Charset... candidates) {
    for (Charset candidate : candidates) {
      byte[] bytes = candidate == null ? new byte[0] : sample.getBytes(candidate);
      if (candidate != null
          && reader.decode(bytes, 0, bytes.length).equals(new String(bytes, candidate))) {
        return candidate;
      }
    }
    throw refusal("the encoding of its text is only guessed. Name it in the parameter charset.");
  }

  byte[] encode(String text) {
    byte[] bytes = text.getBytes(charset);
    if (!new String(bytes, charset).equals(text)) {
      throw refusal(
          "its encoding, %s, cannot hold \"%.40s\". Copy the layer to a GeoPackage."
              .formatted(charset, text));
    }
    return bytes;
  }

  /** Writes the UTF-8 field names of a table without rows in the given encoding. */
  void recodeNames(FileSwap files) throws IOException {
    byte[] table = Files.readAllBytes(dbf.file().path());
    for (int i = 1; i <= dbf.columns().size(); i++) {
      String name = new String(table, BLOCK * i, NAME_BYTES, UTF_8).replace("\0", "");
      byte[] recoded = Arrays.copyOf(encode(name), NAME_BYTES);
      System.arraycopy(recoded, 0, table, BLOCK * i, NAME_BYTES);
    }
    try (OutputStream out = files.write(dbf.file().path())) {
      out.write(table);
    }
    declare(files);
  }

  /** ArcGIS knows a Windows or DOS code page by its number alone. */
  static String codePage(Charset charset) {
    return charset.name().replace("31j", "932").replaceFirst("^(x-)?(windows-|IBM)", "");
  }

  private void declare(FileSwap files) throws IOException {
    try (OutputStream out = files.write(ShapefileEditor.sidecar(shp, "cpg"))) {
      out.write(codePage(charset).getBytes(US_ASCII));
    }
  }

  private LapwingException refusal(String reason) {
    return new LapwingException("Cannot edit " + dbf.file().label() + ": " + reason);
  }
}
