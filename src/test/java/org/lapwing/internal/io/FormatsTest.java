package org.lapwing.internal.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.internal.io.spi.Samples.row;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Limits;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;

class FormatsTest {
  private static final List<List<Object>> ROWS = List.of(row("POINT (1 2)", 7L));

  @TempDir Path folder;

  @BeforeEach
  void writeBothFormats() {
    for (String name : List.of("a.shp", "a.gpkg")) {
      Samples.write(
          folder.resolve(name), Samples.schema(GeometryType.POINT, Crs.NONE, "n:INTEGER"), ROWS);
    }
  }

  /** Each entry holds the sample file of its extension. */
  private Path zip(Charset names, String... entries) throws IOException {
    Path zip = folder.resolve("layers.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip), names)) {
      for (String entry : entries) {
        out.putNextEntry(new ZipEntry(entry));
        Files.copy(folder.resolve("a." + FileNames.extension(entry)), out);
      }
    }
    return zip;
  }

  /** Changes the first entry of the zip's directory. */
  private static void patch(Path zip, int offset, int value) throws IOException {
    byte[] bytes = Files.readAllBytes(zip);
    int entry = new String(bytes, ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + offset, value);
    Files.write(zip, bytes);
  }

  private static void assertRefused(Path file, String... words) {
    assertThatThrownBy(() -> Samples.read(file))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void namesTheCauseAndTheRemedy() throws IOException {
    assertRefused(folder.resolve("b.shp"), "b.shp", "no such file");
    assertRefused(folder, "is a folder", "a.gpkg");
    assertRefused(folder.resolve("a.dbf"), "Name a.shp");
    assertRefused(Files.createFile(folder.resolve("a.docx")), "a.docx", ".gpkg");
    assertRefused(Files.createFile(folder.resolve("b.zip")), "b.zip", "no zip");
    assertRefused(zip(UTF_8, "a.dbf"), "layers.zip holds no layer");
  }

  @Test
  void previewsAndListsBesideAZippedLayerAreNoLayers() throws IOException {
    for (String name : List.of("a.kml", "a.csv", "a.json")) {
      Files.writeString(folder.resolve(name), "about");
    }
    Path zip = zip(UTF_8, "lots.shp", "preview.kml", "codes.csv", "metadata.json");
    assertThat(Formats.open(zip, null).names()).containsExactly("lots");
    assertThat(Formats.open(zip(UTF_8, "codes.csv", "metadata.json"), null).names())
        .containsExactly("codes");
  }

  @Test
  void aZipMayHoldFoldersAndBothFormats() throws IOException {
    Path zip =
        zip(
            UTF_8,
            "2019/lots.shp",
            "2019/lots.dbf",
            "2020\\lots.SHP",
            "2020\\LOTS.DBF",
            "__MACOSX/2019/._lots.shp",
            "x/all.gpkg");
    Dataset dataset = Formats.open(zip, null);
    assertThat(dataset.featureLayers()).containsExactly("2019/lots", "2020/lots", "main");
    for (String name : dataset.featureLayers()) {
      try (Table table = dataset.open(name)) {
        assertThat(table.schema().name()).isEqualTo(name);
        assertThat(table.files()).containsExactly(zip);
        assertThat(Samples.read(table)).isEqualTo(ROWS);
      }
    }
  }

  @Test
  void namesMayBeInTheOldEncoding() throws IOException {
    assertThat(Formats.open(zip(Charset.forName("IBM437"), "Flurstücke.shp"), null).featureLayers())
        .containsExactly("Flurstücke");
  }

  @Test
  void namesFromUnixAreUtf8WithoutSayingSo() throws IOException {
    Path zip = zip(ISO_8859_1, new String("Flurstücke.shp".getBytes(UTF_8), ISO_8859_1));
    // Made by version 2.0 on Unix, and needs version 2.0.
    patch(zip, 4, 0x0014_0314);
    assertThat(Formats.open(zip, null).featureLayers()).containsExactly("Flurstücke");
  }

  @Test
  void anEntryNeverLeavesItsFolder() throws IOException {
    String outside = folder.resolve("outside").toString();
    for (String stem : List.of(outside, "../../../.." + outside)) {
      try (Table table = Samples.open(zip(UTF_8, stem + ".shp", stem + ".dbf"))) {
        assertThat(Samples.read(table)).isEqualTo(ROWS);
        assertThat(Samples.names(folder)).noneMatch(name -> name.startsWith("outside"));
      }
    }
  }

  @Test
  void anEntryThatBeliesTheDirectoryIsRefused() throws IOException {
    Path zip = zip(UTF_8, "a.shp");
    patch(zip, 16, 0);
    assertRefused(zip, "a.shp fails its checksum");
    patch(zip, 24, 10);
    assertRefused(zip, "a.shp is larger than it claims");
  }

  @Test
  void aZipThatUnpacksPastTheLimitIsRefusedUnread() throws IOException {
    Path zip = folder.resolve("large.zip");
    ByteBuffer extra = ByteBuffer.allocate(12).order(ByteOrder.LITTLE_ENDIAN);
    extra.putShort((short) 0x7777).putShort((short) 8).putLong(Limits.MAX_UNPACKED_BYTES + 1);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      ZipEntry entry = new ZipEntry("a.shp");
      entry.setExtra(extra.array());
      out.putNextEntry(entry);
    }
    // Turns the extra field into ZIP64's, and points the entry's size at it.
    patch(zip, 46 + "a.shp".length(), 0x00080001);
    patch(zip, 24, -1);
    assertRefused(zip, "large.zip", "32 GB", "Unpack it");
  }
}
