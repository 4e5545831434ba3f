package org.lapwing.internal.load.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.load.filter.FilteredLayer.Row;

/** A list of any length looks at a row's field a few times, where each comparison would once. */
class LookupStepsTest {
  private int reads;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          n IN (   | %s                 | `,`     | ) | true
          n IN (   | '%s'               | `,`     | ) | true
          (        | n = %s             | ` OR `  | ) | true
          (        | %s = n             | ` OR `  | ) | true
          (        | (n = %s AND n > 5) | ` OR `  | ) | true
          (        | n BETWEEN %1$s AND %1$s.5 | ` OR ` | ) | true
          (        | n LIKE '%05d%%' | ` OR ` | ) | true
          (        | n <> %s            | ` AND ` | ) | false
          """)
  void aListIsOneLookup(String open, String item, String between, String close, boolean listed) {
    String text =
        IntStream.range(0, 15_000)
            .mapToObj(item::formatted)
            .collect(Collectors.joining(between, open, close));
    Term filter = FilterParser.parse(text, layerOfIntegers());
    assertThat(filter.on(row(14_999))).isEqualTo(listed);
    assertThat(filter.on(row(15_000))).isEqualTo(!listed);
    assertThat(reads).isBetween(2, 20);
  }

  private static FilteredLayer layerOfIntegers() {
    return (FilteredLayer)
        Proxy.newProxyInstance(
            Row.class.getClassLoader(),
            new Class<?>[] {FilteredLayer.class},
            (self, method, arguments) ->
                switch (method.getName()) {
                  case "has" -> arguments[0].equals("n");
                  case "field" -> 0;
                  default -> FieldType.INTEGER;
                });
  }

  private Row row(long value) {
    return (Row)
        Proxy.newProxyInstance(
            Row.class.getClassLoader(),
            new Class<?>[] {Row.class},
            (self, method, arguments) -> {
              reads++;
              return value;
            });
  }
}
