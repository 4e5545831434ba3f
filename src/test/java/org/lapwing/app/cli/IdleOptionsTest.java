package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.SmallLayer;

/** An option that would have no effect is refused. */
class IdleOptionsTest {
  private final Path folder;
  private final Path layer;

  IdleOptionsTest(@TempDir Path folder) {
    this.folder = folder;
    layer = SmallLayer.metric("n").add("POINT (1 1)", 1).writeTo(folder.resolve("a.gpkg"));
  }

  @ParameterizedTest
  @CsvSource({
    "overlaps, --count --overwrite, Add -o",
    "overlaps, --count --keep n, Add -o",
    "overlaps, --encoding 1251, --encoding would have no effect",
    "overlaps, --layer-b layer --encoding-b 1251, --encoding-b would have no effect",
    "overlaps, --same n --different N, one field",
    "overlaps, --long-edges short, --long-edges would have no effect",
    "classes, --by n --long-edges short, --long-edges would have no effect",
    "coverage, --long-edges short, --long-edges would have no effect",
    "select, --long-edges short, --long-edges would have no effect",
    "index, --long-edges short, --long-edges would have no effect",
    "index, --where n=1, --where would have no effect",
    "info, --id n, --id would have no effect",
    "info, --long-edges short, --long-edges would have no effect",
    "info, --encoding 1251, --encoding would have no effect"
  })
  void isRefused(String command, String options, String message) {
    assertThat(refusal(command, layer, List.of(options.split(" ", -1)))).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--observer=0,0 | --sector 45,10,5",
        "--as-lines | --ray 0,0,45",
        "--span=n | --at 1,1 --span n=0,2"
      })
  void anOptionForQueriesNeedsALineThatUsesIt(String option, String line) throws IOException {
    Path queries = Files.writeString(folder.resolve("queries.txt"), "--at 1,1\n");
    assertThat(refusal("select", layer, "--queries", queries, option)).contains("no line of");
    Files.writeString(queries, "--at 1,1\n" + line);
    ok("select", layer, "--queries", queries, option);
  }

  @Test
  void longEdgesMayBeThoseOfALayerThatIsNamedGeographic() {
    assertThat(ok("select", layer, "--crs=4326", "--long-edges=short", "--count").out())
        .isEqualTo("1\n");
  }
}
