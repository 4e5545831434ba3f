package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.SmallLayer;

/** {@code --where} passes the features that the same words pass in SQL, in any zone and locale. */
class WhereTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeLayers() {
    String lot = box(0, 0, 1, 1);
    LocalDate day = LocalDate.of(2020, 1, 1);
    SmallLayer.metric("n", "id", "code", "flag", "名前", "day", "at", "x", "note")
        .add(
            lot,
            1,
            (1L << 53) + 1,
            "10",
            true,
            "東京",
            day,
            at("2020-01-01T00:30:00Z"),
            -1.5,
            "TITLE")
        .add(
            lot,
            2,
            1L << 53,
            "9",
            false,
            "x\ny",
            day.plusDays(1),
            at("2020-01-01T23:30:00.000001Z"),
            2.5,
            "2020-03-01")
        .add(lot, null, null, null, null, null, null, null, null, null)
        .add(
            lot,
            0,
            5,
            "a != b",
            false,
            "5%",
            day.plusDays(2),
            at("2020-02-01T00:00:00Z"),
            0.0,
            "c:\\it's")
        .writeTo(folder.resolve("lots.gpkg"));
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
          n == 1 && x lt 0 | 1
          !(n eq 1) AND ! flag AND NOT ! n GTE 0 | 24
          n neq 1 AND n lte 2 AND n gt 0 | 2
          property('n') = 1 | 1
          n = 1 AND DISJOINT(geom, 'POINT(1 2)') | 1
          n = 1 AND BBOX(geom, -1e7, -1e7, 1e7, 1e7, '') | 1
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
          IN ('layer.2', '4') | 24
          id IN (5, 9007199254740993) | 14
          id - 1 = 9007199254740992 | 1
          id = 9007199254740992.0 | 2
          id < 1e19 AND id * id > 1e30 | 12
          n / 2 = 0.5 | 1
          n / 0 IS NULL | 1234
          -x > 1 | 1
          [n = 1 OR n = 2] AND NOT NOT x > 0 | 2
          n + 1 IN (1, x + 3.5) | 14
          (n = 1 AND x < 0) OR (n = 2 AND x < 0) OR n = 0 | 14
          NOT ((n = 1 AND fid = 1) OR (n = 2 AND fid = 2)) | 34
          NOT (n = 1 OR (n = 2 AND fid = 2)) | 4
          n <> 1 AND n <> 2 | 4
          code = 10 | 1
          code IN (9, 'a != b') | 24
          code LIKE 'a%' OR code + 0 > 9 | 14
          flag | 1
          NOT flag | 24
          flag IN ('T', 'yes') | 1
          flag = 'false' | 24
          note = 'c:\\it''s' | 4
          note LIKE 'c:\\i%' | 4
          名前 LIKE '5!%' ESCAPE '!' | 4
          note ILIKE 'title' | 1
          note LIKE 'title' | ``
          day LIKE '2020-%-02' | 2
          day = 2020-01-01 | 1
          day < '2020-01-02T12:00' | 12
          day IN ('2020/01/02', 2020-01-03) | 24
          at < 2020-01-02 | 12
          at < 2020-01-02+01:00 | 1
          at = 2020-01-01T00:30:00 | 1
          at = '2020-01-01T01:30+01:00' | 1
          at = '2020-01-01T23:30:00.000001Z' | 2
          at >= '2020-02' | 4
          at > day | 14
          at BEFORE 2020-01-01T12:00:00Z | 1
          at AFTER 2020-01-01T00:30:00 | 24
          at TEQUALS 2020-02-01T00:00:00Z | 4
          at DURING 2020-01-01T00:00:00Z/P1M | 12
          at DURING 2020-01-01T00:30:00Z/2020-02-01T00:00:00Z | 2
          at DURING T1H/2020-01-02T00:00:00Z | 2
          at BEFORE OR DURING 2020-01-01T00:00:00Z/PT30M | 1
          at DURING OR AFTER 2020-02-01T00:00:00Z/P1DT1H | 4
          n = 2 AND note > 2020-02-29 | 2
          strToLowerCase(note) = 'title' | 1
          strCapitalize(note) = 'Title' | 1
          strLength(code) > 1 | 14
          strMatches(code, '\\d+') = true | 12
          strConcat(day, '!') = '2020-01-02!' | 2
          abs(x) = 1.5 | 1
          floor(x) = -2 | 1
          if_then_else(isNull(n), 7, n) > 1 | 23
          Recode(code, '10', 'ten', '9', 'nine') = 'nine' | 2
          numberFormat('0.00', x) = '2.50' | 2
          dateFormat('d MMM HH', at) = '1 Jan 23' | 2
          at > dateParse('dd.MM.yyyy HH', '01.01.2020 01') | 24
          dateDifference(at, '2020-01-01', 'h') = 23 | 2
          n EXISTS AND nope DOES-NOT-EXIST | 1234
          INCLUDE AND NOT EXCLUDE AND 1 = 1 | 1234
          """)
  void passes(String filter, String ids) {
    TimeZone zone = TimeZone.getDefault();
    Locale locale = Locale.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("America/Los_Angeles"));
      Locale.setDefault(Locale.forLanguageTag("tr-TR"));
      assertThat(String.join("", rows("select", lots(), "--where", filter))).isEqualTo(ids);
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(locale);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          day > 2020 | day holds dates
          day > '01/02/2020' | day holds dates
          day = 2020-02-30 | 2020-02-30 is no date
          n = 2020-01-01 | n holds numbers
          n IN (1, 'two') | n holds numbers
          flag = 'maybe' | flag holds true or false
          n = NULL | IS NULL
          'code' = '10' | not the field "code"
          code = "ten" | no field "ten"
          code > 9 | code is the text '10'
          code = 10.0 | code is the text '10'
          note > 2020-01-01 | feature 1
          n | n is compared with nothing
          n = 1 x = 2 | is missing before x = 2
          n = 1 -- 1 | is missing before -- 1
          code = 'a | the quote is not closed
          day + 1 > 5 | need numbers
          nope(n) = 1 | no function nope
          property(code) = 1 | no function property
          modulo(id, 2) = 1 | 9007199254740993 is no Integer
          IN ('other.1') | The feature id holds numbers
          INTERSECTS(geom, 'here') | in place of a geometry
          INTERSECTS(geom, POINT(1)) | in a geometry
          DWITHIN(geom, POINT(1 2), 5, leagues) | none of the units
          """)
  void refusesWhatItWouldHaveToGuess(String filter, String message) {
    assertThat(refusal("select", lots(), "--where", filter)).contains(message);
  }

  private static Instant at(String time) {
    return Instant.parse(time);
  }

  private static Path lots() {
    return folder.resolve("lots.gpkg");
  }
}
