package org.lapwing.internal.io.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;
import org.lapwing.model.LapwingException;

class DatabasePathTest {
  @Test
  void anyPasswordIsReadWholeOrRefusedAndNeverShown() {
    Random random = new Random(16);
    String letters = "a1:@/?&=%#[] \n";
    int read = 0;
    for (int round = 0; round < 20_000; round++) {
      StringBuilder password = new StringBuilder("QQ");
      random
          .ints(random.nextInt(7), 0, letters.length())
          .forEach(n -> password.append(letters.charAt(n)));
      String url = "postgresql://me:" + password.append("QQ") + "@host:1/city";
      assertThat(DatabasePath.withoutPassword(url)).doesNotContain("QQ");
      try {
        DatabasePath path = new DatabasePath(url);
        assertThat(path).hasToString("postgresql://me@host:1/city");
        if (password.indexOf("%") < 0) {
          assertThat(path.parameters()).containsEntry("password", password.toString());
        }
        read++;
      } catch (LapwingException e) {
        assertThat(e).hasNoCause().hasMessageNotContaining("QQ");
      }
    }
    assertThat(read).isBetween(5000, 19_000);
  }
}
