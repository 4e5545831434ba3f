package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.time.LocalDate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.SmallLayer;

/** {@code --where} passes the features that the same words pass in SQL. */
class WhereTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeLayers() {
    String lot = box(0, 0, 1, 1);
    LocalDate day = LocalDate.of(2020, 1, 1);
    SmallLayer.metric("n", "id", "code", "flag", "名前", "day")
        .add(lot, 1, (1L << 53) + 1, "10", true, "東京", day)
        .add(lot, 2, 1L << 53, "9", false, "x\ny", day.plusDays(1))
        .add(lot, null, null, null, null, null, null)
        .add(lot, 0, 5, "a != b", false, "5%", day.plusDays(2))
        .writeTo(folder.resolve("lots.gpkg"));
    SmallLayer.metric().add(lot).writeTo(folder.resolve("all.gpkg"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          n = 1.5 | ``
          n <> 1.5 | 124
          n > '1.5' | 2
          n IN (1, 2.5) | 1
          n NOT IN (1, 2) | 4
          n BETWEEN 0.5 AND 2.5 | 12
          n NOT BETWEEN 0.5 AND 2.5 | 4
          n + 1 < 2 | 4
          NOT (n = 1 OR code = '9') | 4
          NOT (n > 1 AND fid = 2) | 134
          n <> 1 OR n IS NULL | 234
          id > 9007199254740992 | 1
          id = '9007199254740993' | 1
          code < '9' | 1
          code != 'a != b' | 12
          code NOT LIKE '1%' | 24
          code ILIKE 'A _= B' | 4
          flag = 1 | 1
          flag <> true | 24
          名前 = '東京' | 1
          名前 LIKE 'x%' | 2
          名前 LIKE '%\\%' | 4
          day <> '2020-01-01' | 24
          IN (1, 3) | 13
          """)
  void passes(String filter, String ids) {
    assertThat(pairs("overlaps", lots(), folder.resolve("all.gpkg"), "--where", filter))
        .containsExactlyElementsOf(ids.chars().mapToObj(id -> (char) id + ",1").toList());
  }

  @Test
  void refusesANumberForADate() {
    assertThat(refusal("overlaps", lots(), "--where", "day > 2020")).contains("day holds dates");
  }

  private static Path lots() {
    return folder.resolve("lots.gpkg");
  }
}
