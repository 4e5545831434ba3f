package org.lapwing.text.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.model.LapwingException;

class CsvTableTest {
  private final Path file;

  CsvTableTest(@TempDir Path folder) {
    file = folder.resolve("sheets.csv");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "name,xmin\nMühle,-1234.5\nb,2\n",
        "name;xmin\r\nMühle;-1234,5\r\nb;2",
        "sep=;\rname;xmin\rMühle;-1.234,5\rb;2\r",
        "\uFEFFX Min\t NAME \n−1\u00a0234,5\tMühle\n2\tb\n",
        "Map sheets, \"2024\n,\nname,xmin,,\n\nMühle,\"-1,234.5\",,\n,,,\nb, 2 ,,a note\n",
        "note,\"name\",xmin,more\n\"two\nlines, \"\"quoted\"\"\",Mühle,'-1234.5\n,b,2e0,x\n",
        "name,xmin\nMühle,-1'234.5\nname,xmin\nb,+2\nTotal,-1232.5\n",
        "```csv\nname|xmin\nMühle|－１２３４．５\nb|2\n```\n"
      })
  void readsTheSameRowsHoweverTheyWereSaved(String text) throws IOException {
    assertThat(rows(text, UTF_8)).containsExactly("Mühle=-1234.5", "b=2.0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-8", "windows-1252"})
  void readsEachEncoding(String encoding) throws IOException {
    assertThat(rows("name,xmin\r\nMühle €,1\r\n", Charset.forName(encoding)))
        .containsExactly("Mühle €=1.0");
    assertThat(TextFile.lines(file)).containsExactly("name,xmin", "Mühle €,1");
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Север, Юг",
    "windows-1253, Θεσσαλονίκη, Αθήνα",
    "Shift_JIS, 東京と名古屋, 大阪"
  })
  void readsOtherScriptsInTheirCodePages(String encoding, String a, String b) throws IOException {
    assertThat(rows("name;xmin\r\n%s;1\r\n%s;2\r\n".formatted(a, b), Charset.forName(encoding)))
        .containsExactly(a + "=1.0", b + "=2.0");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name;xmin/a;1,234/b;0,5|1.234
          name;xmin/a;1.234/b;0,5|1234.0
          name;xmin/a;1.234/b;0.5|1.234
          name;xmin;ymin/a;500.000;5.500.000|500000.0
          name,xmin/a,1.234|1.234
          name,xmin/a,"1,234"/b,0.5|1234.0
          name,xmin/a,"12,34,567"|1234567.0
          """)
  void settlesANumberByTheOthers(String text, String value) throws IOException {
    assertThat(rows(text.replace('/', '\n'), UTF_8).get(0)).isEqualTo("a=" + value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          name;xmin//a;1,234|line 3: xmin "1,234" may mean 1234 or 1.234
          name;xmin/a;1.234|line 2: xmin "1.234" may mean
          name,xmin/"a/b",1/c,12 m|line 4: xmin is "12 m", which is no number
          name,xmin/a,NaN|no number
          name,xmin/a,1e999|no number
          name,xmin/a,1.2.3|no number
          name,xmin/a,1,5|line 2: 3 values stand under 2 column names
          name,xmin,/a,1,5|line 2: 3 values
          name,xmin/"a,1/"b",2|line 2: a quote is not closed
          name,xmin,XMIN/a,1,2|two columns named xmin
          name,ymin/a,1|has no column xmin
          a,1|has no header row
          /|is empty
          """)
  void namesWhatItCannotRead(String text, String message) {
    assertThatThrownBy(() -> rows(text.replace('/', '\n'), UTF_8))
        .isInstanceOf(LapwingException.class)
        .hasMessageContainingAll("sheets.csv", message);
  }

  @Test
  void keepsTextAsItWasMeant() throws IOException {
    assertThat(rows("name,xmin\n'=1+1,1\n's-Gravenhage,2\n5\" pipe,3\n007,4\nTotal,5", UTF_8))
        .containsExactly("=1+1=1.0", "'s-Gravenhage=2.0", "5\" pipe=3.0", "007=4.0", "Total=5.0");
  }

  @Test
  void takesMissingCellsAndColumnsAsEmpty() throws IOException {
    Files.writeString(file, "name,xmin\n\na\n");
    CsvTable.Row row = CsvTable.read(file, List.of("name"), each -> each).get(0);
    assertThat(row.line()).isEqualTo(3);
    assertThat(row.number("xmin")).isEmpty();
    assertThat(row.number("ymin")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"n/a", "N/A", "#N/A", "NaN", "nan", "NA", "NULL", "-", "\" n/a \""})
  void takesAMissingNumberInAnOptionalColumnAsEmpty(String cell) throws IOException {
    Files.writeString(file, "name,area_m2\na," + cell + "\nb,2\n");
    List<CsvTable.Row> rows = CsvTable.read(file, List.of("name"), row -> row);
    assertThat(rows.get(0).number("area_m2")).isEmpty();
    assertThat(rows.get(1).number("area_m2")).hasValue(2);
  }

  @Test
  void refusesWorkbooksAndMissingFiles() {
    assertThatThrownBy(() -> TextFile.lines(file)).hasMessageContaining("no such file");
    assertThatThrownBy(() -> rows("PK\3\4\24\0\0", UTF_8)).hasMessageContaining("as CSV");
    assertThatThrownBy(() -> rows("name,xmin", Charset.forName("UTF-16LE")))
        .hasMessageContaining("UTF-8");
  }

  private List<String> rows(String text, Charset charset) throws IOException {
    Files.writeString(file, text, charset);
    return CsvTable.read(
        file,
        List.of("name", "xmin"),
        row -> row.text("name") + "=" + row.number("xmin").orElseThrow());
  }
}
