package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.rows;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.SmallLayer;

/** Any name that a file can hold works in every option that names a field. */
class OddFieldNamesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "land  use",
        "a.b/c:d",
        "from, to=",
        "@z",
        "5\" (it's) [x]",
        "not",
        "x",
        "2020",
        "-a #b --c",
        "a−b ≤ c",
        "面積 m²",
        "a\\u0041?%"
      })
  void worksInEveryOption(String name, @TempDir Path folder) throws IOException {
    Path file =
        SmallLayer.metric(name, "top")
            .add(box(0, 0, 4, 4), 7, 9)
            .add(box(1, 1, 5, 5), 7, 9)
            .add(box(2, 2, 6, 6), 9, 12)
            .writeTo(folder.resolve("a.gpkg"));
    String quoted = '"' + name.replace("\"", "\"\"") + '"';
    assertThat(pairs("overlaps", file, "--where", quoted + " = 7")).containsExactly("1,2");
    assertThat(pairs("overlaps", file, "--span", quoted + ",top")).containsExactly("1,2");
    assertThat(rows("select", file, "--span", quoted + "=8,10")).containsExactly("3");
    assertThat(rows("classes", file, "--by", "top", "--halfspace", quoted + " >= 8"))
        .containsExactly("12,1");
    for (String typed : List.of(name, quoted)) {
      assertThat(pairs("overlaps", file, "--different=" + typed, "--id=" + typed))
          .containsExactly("7,9", "7,9");
      assertThat(pairs("overlaps", file, "--same=" + typed, "--by=" + typed))
          .containsExactly("7,7");
    }

    Path queries =
        Files.writeString(
            folder.resolve("queries.txt"),
            "--span %1$s=9 --at 500003,5500003 # a\n--span '%1$s,top=11'".formatted(quoted));
    assertThat(rows("select", file, "--queries", queries)).containsExactly("1,3", "2,3");

    Path out = folder.resolve("out.gpkg");
    ok("overlaps", file, "--keep", quoted + ",top", "-o", out);
    assertThat(SmallLayer.read(out, "overlaps").get(0)).containsEntry("a_" + name, 7L);
  }
}
