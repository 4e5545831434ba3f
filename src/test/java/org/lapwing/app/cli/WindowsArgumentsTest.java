package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WindowsArgumentsTest {
  private static final String[] GIVEN = {"given"};

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      --where "name = 'a b'"   -o x.gpkg; --where|name = 'a b'|-o|x.gpkg
      "C:\\my data\\a.shp" D:\\b\\;       C:\\my data\\a.shp|D:\\b\\
      --where="\\"a b\\" > 1";            --where="a b" > 1
      "a""b" "" c;                        a"b||c
      a\\\\\\"b a\\\\\\\\"b c";           a\\"b|a\\\\b c
      "open end;                          open end
      """)
  void splitsAsWindowsProgramsDo(String line, String words) {
    assertThat(String.join("|", WindowsArguments.restored(GIVEN, "Łódź " + line)))
        .isEqualTo("Łódź|" + words);
  }

  @Test
  void keepsWhatNoCodePageCanGarble() {
    assertThat(WindowsArguments.restored(GIVEN, "info *.shp")).isSameAs(GIVEN);
    assertThat(WindowsArguments.restored(GIVEN, null)).isSameAs(GIVEN);
  }
}
