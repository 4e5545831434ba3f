package org.lapwing.internal.io.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PackedValuesTest {
  @Test
  void everyMixOfValuesComesBackUnchanged() {
    List<Object> values =
        new ArrayList<>(
            Arrays.asList(
                null,
                Long.MIN_VALUE,
                -1L,
                0L,
                7L,
                128L,
                1L << 32,
                0.0,
                -0.0,
                Double.NaN,
                true,
                LocalDate.EPOCH,
                new byte[] {1}));
    for (String letter : List.of("a", "ÿ", "Ā", "\0", "\ud800")) {
      IntStream.of(0, 1, 127, 128, 125, 126, 251, 252, 255, 256)
          .forEach(length -> values.add(letter.repeat(length)));
    }
    Random random = new Random(18);
    PackedValues.Builder builder = new PackedValues.Builder();
    for (int round = 0; round < 5000; round++) {
      Object[] row = random.ints(3, 0, values.size()).mapToObj(values::get).toArray();
      random.ints(round % 20, 0, values.size()).mapToObj(values::get).forEach(builder::add);
      int position = builder.position();
      Arrays.stream(row).forEach(builder::add);
      PackedValues packed = builder.build(3).rowAt(position);
      assertThat(packed.unpack()).containsExactly(row);
      assertThat(PackedValues.expand(new Object[] {"first", packed, null, null, "last"}))
          .containsExactly("first", row[0], row[1], row[2], "last");
    }
  }
}
