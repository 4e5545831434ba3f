package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;
import static org.lapwing.testing.Lapwing.run;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.Command;
import org.lapwing.testing.SmallLayer;

class CleanCommandTest {
  @TempDir Path folder;

  /** A plot of 100 m² and one of 200 m², which share a strip of 1 m by 10 m. */
  private List<Object> plots;

  @BeforeEach
  void writeLayer() {
    SmallLayer layer =
        SmallLayer.metric("year").add(box(0, 0, 10, 10), 2020).add(box(9, 0, 29, 10), 1990);
    plots = List.of("clean", layer.writeTo(folder.resolve("plots.gpkg")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--overlap-to=largest | 1,reshaped,100.0,90.0",
        "--overlap-to=highest:year | 2,reshaped,200.0,190.0",
        "--fixed=year=1990 | 1,reshaped,100.0,90.0"
      })
  void anOptionSaysWhoKeepsSharedGround(String option, String row) {
    assertThat(rows(plots, "--dry-run", option))
        .filteredOn(one -> one.contains("reshaped"))
        .containsExactly(row);
  }

  @Test
  void aDryRunPrintsTheSameRowsAndWritesNothing() {
    Path out = folder.resolve("clean.gpkg");
    Command dry = ok(plots, "-o", out, "--dry-run", "--format=csv");
    assertThat(out).doesNotExist();
    assertThat(dry.err()).contains("would change", "10.00 m² of overlaps", "nothing was written");
    assertThat(ok(plots, "-o", out, "--format=csv").out())
        .startsWith("id,action,area_before_m2,area_after_m2\n")
        .isEqualTo(dry.out());
    assertThat(run(plots, "--dry-run", "--fail-if-found").exit()).isEqualTo(1);
    assertThat(ok("clean", out, "--layer=cleaned", "--dry-run", "--fail-if-found", "--count").out())
        .isEqualTo("0\n");
  }

  @Test
  void anOverlapThatIsLeftOnPurposeIsNoFailure() {
    Path out = folder.resolve("clean.gpkg");
    assertThat(ok(plots, "-o", out, "--max-overlap-width=0.5").err())
        .contains("to judge: 1 overlap.");
    assertThat(SmallLayer.read(out, "overlaps")).extracting("area_m2").containsExactly(10.0);
  }

  @Test
  void mendsOnlyInItsOneZone() {
    SmallLayer zones = SmallLayer.metric("name").add(box(20, 0, 30, 10), "east");
    Path file = zones.writeTo(folder.resolve("zones.gpkg"));
    assertThat(rows(plots, "--dry-run", "--extents", file, "--count")).containsExactly("east,0");
    zones.add(box(0, 0, 5, 5), "west").writeTo(file);
    assertThat(refusal(plots, "--dry-run", "--extents", file)).contains("2 extents");
  }

  @Test
  void refusesAWrongCall() {
    assertThat(refusal(plots)).contains("-o FILE", "--dry-run");
    assertThat(refusal(plots, "--dry-run", "--overlap-to=oldest"))
        .contains("oldest", "lowest:FIELD");
    assertThat(refusal(plots, "--dry-run", "--overlap-to=lowest:age")).contains("age", "year");
    assertThat(refusal(plots, "--dry-run", "--snap=-1")).contains("--snap");
    assertThat(refusal("clean", DISTRICT, "--layer=trees", "--dry-run")).contains("points");
  }
}
