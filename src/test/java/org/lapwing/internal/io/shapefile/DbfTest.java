package org.lapwing.internal.io.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.Layer;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Samples;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.testing.Needs;
import org.lapwing.text.CodePages;

class DbfTest {
  @TempDir Path folder;
  private List<String> warnings = List.of();

  private List<Object> read(char kind, int decimals, int language, Charset charset, String... cells)
      throws IOException {
    byte[][] bytes = Stream.of(cells).map(cell -> cell.getBytes(charset)).toArray(byte[][]::new);
    try (Table table = Samples.open(RawFiles.column(folder, kind, decimals, language, bytes))) {
      List<Object> values = Samples.read(table).stream().map(read -> read.get(1)).toList();
      warnings = table.warnings().stream().map(Object::toString).toList();
      return values;
    }
  }

  private List<Object> read(char kind, int decimals, String... cells) throws IOException {
    return read(kind, decimals, 0, ISO_8859_1, cells);
  }

  @Test
  void integersKeepAllNineteenDigits() throws IOException {
    assertThat(
            read(
                'N',
                0,
                "9223372036854775807",
                " -12",
                "3.00",
                "1e3",
                "***",
                "",
                "1.5",
                "99999999999999999999"))
        .containsExactly(
            Long.MAX_VALUE, -12L, 3L, 1000L, null, null, "1.5", "99999999999999999999");
  }

  @Test
  @Timeout(10)
  void aHugeExponentIsNotExpanded() throws IOException {
    assertThat(read('N', 0, "1e999999999", "1e-999999999", "1e2147483647"))
        .containsExactly("1e999999999", "1e-999999999", "1e2147483647");
  }

  @Test
  void realsDatesAndLogicals() throws IOException {
    assertThat(read('F', 3, "1.5e+002", "1,25", "\0\0 7.", "*****", "12d"))
        .containsExactly(150.0, 1.25, 7.0, null, "12d");
    assertThat(read('D', 0, "20240229", "00000000", "", "20230229"))
        .containsExactly(LocalDate.of(2024, 2, 29), null, null, "20230229");
    assertThat(read('L', 0, "T", "y", "f", "N", "?", " "))
        .containsExactly(true, true, false, false, null, null);
  }

  @Test
  void textMayBeLongerThan255BytesAndPaddedWithZeros() throws IOException {
    assertThat(read('C', 0, "x".repeat(300), "a\0junk")).containsExactly("x".repeat(300), "a");
  }

  @Test
  void undeclaredTextIsUtf8WhereItIsValid() throws IOException {
    assertThat(read('C', 0, 0, UTF_8, "plain", "Åland", "lost \uFFFD"))
        .containsExactly("plain", "Åland", "lost \uFFFD");
    assertThat(warnings).isEmpty();
    assertThat(read('C', 0, 0, CodePages.WINDOWS_1252, "5 €", "café"))
        .containsExactly("5 €", "café");
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("raw.dbf", "Windows-1252", "withEncoding");
  }

  @Test
  void aValueThatIsUtf8ByChanceFollowsTheLanguageByte() throws IOException {
    assertThat(read('C', 0, 0x4d, Charset.forName("GBK"), "省", "黑龙江")).containsExactly("省", "黑龙江");
    assertThat(warnings).isEmpty();
  }

  @Test
  void aWrongCpgGetsAWarning() throws IOException {
    Files.writeString(folder.resolve("raw.cpg"), "\uFEFFutf8\r\n");
    assertThat(read('C', 0, 0, ISO_8859_1, "Müller", "café")).containsExactly("Müller", "café");
    assertThat(warnings).singleElement().asString().contains("not valid UTF-8", "withEncoding");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251,0,Московская область|город Подольск",
    "windows-1251,0,Тула|Омск",
    "windows-1251,87,Московская область|город Подольск",
    "windows-1251,87,Участок 12345 (lot 77 of block 123456)",
    "KOI8-R,0,Московская область|город Подольск",
    "IBM866,0,Московская область|Тверь",
    "windows-1253,0,Αθήνα|Θεσσαλονίκη|Πάτρα",
    "GBK,0,北京市|上海市|广东省",
    "Shift_JIS,0,東京都|大阪府|さいたま市",
    "EUC-KR,0,서울특별시|부산광역시",
    "windows-1252,0,Straße|Köln|Düsseldorf"
  })
  void anUnstatedEncodingIsFoundFromTheText(String charset, int language, String values)
      throws IOException {
    String[] cells = values.split("\\|", -1);
    assertThat(read('C', 0, language, Charset.forName(charset), cells))
        .containsExactly((Object[]) cells);
  }

  /** The detector has too little to go on in a few words in capitals. */
  @ParameterizedTest
  @CsvSource({
    "windows-1251,0,МОСКВА|ТВЕРЬ|ПОДОЛЬСК",
    "windows-1252,0,ÉÉ|À",
    "windows-1252,0,ÄÄNEKOSKI|ÄÄNEKOSKI|ÄÄNEKOSKI|ÄÄNEKOSKI|ÄÄNEKOSKI|ÄÄNEKOSKI",
    "windows-1252,87,ÅÄÖ|A"
  })
  void aGuessIsAnnouncedAndCanBeOverruled(String name, int language, String values)
      throws IOException {
    String[] cells = values.split("\\|", -1);
    Charset charset = Charset.forName(name);
    read('C', 0, language, charset, cells);
    assertThat(warnings).first().asString().contains("does not state its encoding", "withEncoding");
    try (Table table = Formats.open(folder.resolve("raw.shp"), charset).open("raw")) {
      assertThat(Samples.read(table).stream().map(row -> row.get(1)))
          .containsExactly((Object[]) cells);
    }
  }

  @Test
  void oneCutCharacterDoesNotSpoilUtf8() throws IOException {
    byte[] cut = Arrays.copyOf("Подольск".getBytes(UTF_8), 9);
    try (Table table =
        Samples.open(RawFiles.column(folder, 'C', 0, 0, "Тула".getBytes(UTF_8), cut))) {
      assertThat(Samples.read(table).stream().map(row -> row.get(1)))
          .containsExactly("Тула", "Подо\\xD0");
    }
  }

  @Test
  void aFilterThatTheGuessCannotSpellIsRefused() throws IOException {
    Path shp = RawFiles.column(folder, 'C', 0, 0, "Plzeň".getBytes(Charset.forName("cp1250")));
    LayerOptions filter = LayerOptions.defaults().withWhere("V = 'Plzeň'");
    assertThatThrownBy(() -> Layer.open(shp, filter)).hasMessageContaining("withEncoding");
    assertThat(Layer.describe(shp, filter.withEncoding("1250")).get(0).features()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "UTF-8", "1252", "1253", "SJIS", "ASCII"})
  void differentBytesNeverBecomeOneValue(String cpg) throws IOException {
    Files.writeString(folder.resolve("raw.cpg"), cpg);
    String[] cells =
        Stream.of("\u0081", "\u008d", "\u0090", "\u00c3\u00a9\u00d0", "\u00c3\u00a9\u00d1")
            .toArray(String[]::new);
    assertThat(read('C', 0, 0, ISO_8859_1, cells))
        .doesNotHaveDuplicates()
        .noneMatch(value -> value.toString().contains("\uFFFD"));
  }

  @Test
  void aMemoIsLeftOutWithAWarning() throws IOException {
    try (Table table = Samples.open(RawFiles.column(folder, 'M', 0, 0, new byte[10]))) {
      assertThat(table.schema().fields()).isEmpty();
      assertThat(table.warnings()).singleElement().asString().contains("field V is a memo");
    }
  }

  @Test
  void duplicateNamesAreNumbered() {
    try (Table table =
        Samples.open(Needs.shared("formats/shp/dbf_duplicate_fields/dup_column.shp"))) {
      assertThat(table.schema().fields()).extracting(Field::name).doesNotHaveDuplicates();
      assertThat(table.warnings()).singleElement().asString().endsWith("_2.");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "utf 8,UTF-8", "65001,UTF-8", "ANSI 1251,windows-1251", "cp1252,windows-1252",
        "88591,ISO-8859-1",
    "8859-15,ISO-8859-15", "ISO 88595,ISO-8859-5", "28592,ISO-8859-2", "latin1,ISO-8859-1",
        "OEM 866,IBM866",
    "437,IBM437", "874,x-windows-874", "SJIS,windows-31j", "932,windows-31j", "Big5,x-windows-950",
    "949,x-windows-949", "gb18030,GB18030", "KOI8_R,KOI8-R", "LDID/87,windows-1252"
  })
  void encodingsGoByManyNames(String spelling, String name) {
    assertThat(Formats.charset(spelling)).isEqualTo(Charset.forName(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "klingon", "UTF-16", "a/b", "99999"})
  void otherNamesAreRefused(String name) {
    assertThatThrownBy(() -> Formats.charset(name))
        .isInstanceOf(LapwingException.class)
        .hasMessageContaining("withEncoding");
  }
}
