package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

class ExampleTest {
  @Test
  void theScriptInTheDocsAgreesWithTheCommandLine(@TempDir Path folder) {
    Path out = folder.resolve("out.gpkg");
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Command script =
        Command.run(java, "-cp", System.getProperty("java.class.path"), "docs/Example.java", out);
    assertThat(script.exit()).as(script.err()).isZero();
    var pairs =
        Lapwing.pairs(
            "overlaps",
            Lapwing.DISTRICT,
            "--layer=parcels",
            "--id=parcel_no",
            "--min-width=0.05",
            "--extent=500000,5500000,501000,5500750");
    assertThat(script.out().lines().map(line -> line.replaceFirst(" and (.*):.*", ",$1")))
        .isNotEmpty()
        .containsExactlyElementsOf(pairs);
    assertThat(SmallLayer.read(out, "overlaps")).hasSameSizeAs(pairs);
  }
}
