package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

/** Integer ids in {@code --accepted}, as spreadsheets save them. */
class AcceptedIdsTest {
  @TempDir Path folder;

  @Test
  void aRepairedFeatureWithoutAnIdIsNotCalledNull() throws IOException {
    Path layer =
        Files.writeString(
            folder.resolve("a.csv"),
            "name,WKT\n,\"POLYGON ((0 0,1 1,0 1,1 0,0 0))\"\nb,POINT (5 5)\n");
    assertThat(Lapwing.ok("overlaps", layer, "--id=name").err())
        .contains("one without an id")
        .doesNotContain("null");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1,007;2,000\n5;1,007",
        "1.007;2.000\n5;1.007",
        "1 007;2 000\n5;1'007",
        "1,007.00;2,000.00\n5.00;1,007.00",
        "1007,0;2000,0\n5,0;1007,0"
      })
  void readsMarkedThousands(String rows) throws IOException {
    assertThat(pairs(call(rows))).containsExactly("2000,5");
  }

  @Test
  void refusesWhatIsAmbiguousOrNotWhole() throws IOException {
    assertThat(refusal(call("5.000;2.000"))).contains("line 2", "5.000", "plain digits");
    assertThat(refusal(call("5;2.5"))).contains("line 2", "2.5", "--id");
  }

  private Object[] call(String rows) throws IOException {
    String lot = box(0, 0, 1, 1);
    Path lots =
        SmallLayer.metric("no")
            .add(lot, 1007)
            .add(lot, 2000)
            .add(lot, 5)
            .writeTo(folder.resolve("lots.gpkg"));
    Path known = Files.writeString(folder.resolve("known.csv"), "id_a;id_b\n" + rows + "\n");
    return new Object[] {"overlaps", lots, "--id", "no", "--accepted", known};
  }
}
