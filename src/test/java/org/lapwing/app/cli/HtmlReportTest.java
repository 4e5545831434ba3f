package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.SmallLayer.box;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.Classes;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;

class HtmlReportTest {
  private static final String PARCELS = "sample-data/shapefiles/parcels.shp";
  private static final String MARKUP = "<script>alert('x')</script>";

  @TempDir Path folder;
  private Path report;

  @BeforeEach
  void nameTheReport() {
    report = folder.resolve("report.html");
  }

  @Test
  void aCheckShowsItsVerdictRulesTotalsAndWorstFindings() throws IOException {
    Command run =
        Lapwing.run(
            "check",
            PARCELS,
            "--max-gap-width",
            1,
            "--report",
            report,
            "-o",
            folder.resolve("faults.gpkg"));

    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("faults.gpkg: overlaps (21 rows)", "Wrote the report " + report);
    assertThat(text())
        .containsSubsequence(
            "Check of parcels",
            "Failed The layer failed 4 of 5 tests.",
            "No feature is there twice ✗ Failed 3 2,500.60 m²",
            "Gaps wider than 1 m are left out (2 here).",
            "lapwing check " + PARCELS + " --max-gap-width 1",
            "Duplicates 3 By area 500 to 1,000 m² 2 1,000 to 2,000 m² 1",
            "1 Features 663 and 1303 are duplicates Shared area 1,321.78 m²",
            "owner Dietrich, J. Lindner, F.",
            "Overlaps 18",
            "The 6 largest are shown.",
            "Gaps 10",
            "Invalid features 1",
            "16 Feature 164 Fault self-intersection");
    assertThat(pictures()).hasSize(17);
  }

  @Test
  void aCheckShowsOnlyItsOwnTestsAndCanPass() throws IOException {
    Path layer =
        SmallLayer.metric("name")
            .add(box(0, 0, 9, 9), "a")
            .add(box(5, 0, 20, 9), "b")
            .add(null, "lost")
            .writeTo(folder.resolve("a.gpkg"));

    Lapwing.ok("check", layer, "--tests", "duplicate,invalid", "--report", report);
    assertThat(text())
        .contains("Passed The layer passed all 2 tests.")
        .doesNotContain("Shared area");

    Lapwing.run("check", layer, "--tests", "missing", "--keep", "name", "--report", report);
    assertThat(text()).containsSubsequence("Features without geometry 1", "Feature 3", "name lost");
    assertThat(pictures()).hasSize(1);
  }

  @Test
  void aFindingIsDrawnWhereItLies() throws IOException {
    Lapwing.ok("overlaps", corners(), "--report", report);

    for (BufferedImage picture : pictures()) {
      Color middle = new Color(picture.getRGB(picture.getWidth() / 2, picture.getHeight() / 2));
      assertThat(middle.getRed()).isGreaterThan(middle.getGreen() + 60);
      // The squares lie to the south-west and the north-east, and the north-west is empty.
      int step = picture.getHeight() / 4;
      assertThat(picture.getRGB(picture.getWidth() / 2 - step, step))
          .isEqualTo(Color.WHITE.getRGB());
      assertThat(picture.getRGB(picture.getWidth() / 2 + step, step))
          .isNotEqualTo(Color.WHITE.getRGB());
    }
    assertThat(text()).contains("Found 1 pair among 2 features.");
  }

  @Test
  void usersTextStaysTextAndNothingIsLoaded() throws IOException {
    Path layer =
        SmallLayer.metric("<img src=x>")
            .add(box(0, 0, 9, 9), MARKUP)
            .add(box(5, 5, 20, 20), "{{call}}\"")
            .writeTo(folder.resolve("a.gpkg"), "<b>");

    Lapwing.ok(
        "overlaps",
        layer,
        "--id",
        "<img src=x>",
        "--by",
        "<img src=x>",
        "--where",
        "'<i>' <> ''",
        "--report",
        report);

    String html = Files.readString(report);
    assertThat(html)
        .doesNotContain(
            "<script", "<img src=x", "<b>", "<i>'", "url(", "@import", "http:", "https:");
    assertThat(
            Pattern.compile("(?:src|href)=\"(.{5})")
                .matcher(html)
                .results()
                .map(link -> link.group(1)))
        .containsOnly("data:", "#find");
    assertThat(text()).contains("Overlaps in <b>", MARKUP, "{{call}}\"");
  }

  @Test
  void aReportCanLeaveOutAttributesAndFiles() throws IOException {
    Lapwing.ok(
        "gaps",
        PARCELS,
        "--keep",
        "land_use",
        "--report-layer",
        "Cadastre",
        "--report",
        report,
        "-o",
        folder.resolve("gaps.gpkg"));

    assertThat(text())
        .contains("Gaps in Cadastre", "land_use residential")
        .doesNotContain("owner", "sample-data", folder.toString());
  }

  @Test
  void cleaningAndCoverageHaveTheirOwnFindings() throws IOException {
    Path layer = corners();

    Lapwing.ok("clean", layer, "--overlap-to", "last", "--dry-run", "--report", report);
    assertThat(text())
        .containsSubsequence(
            "Preview",
            "Overlaps mended 16.00 m²",
            "comes last in the layer",
            "Feature 1 is reshaped",
            "Loss 16.00 m²");

    Lapwing.ok("clean", layer, "-o", layer, "--report", report);
    assertThat(text()).contains("Complete", "changed in the cleaned copy");

    assertThat(
            Lapwing.run(
                    "coverage", layer, "--layer", "layer", "--fail-if-found", "--report", report)
                .exit())
        .isEqualTo(1);
    assertThat(text())
        .containsSubsequence(
            "Failed The polygons cover 184.00 m²",
            "1 deep 168.00 m² 2 deep 16.00 m²",
            "2 features deep",
            "Feature 1 Feature 2");
  }

  @Test
  void groupsSharesAndNearPairsHaveTheirOwnFindings() throws IOException {
    Path layer =
        SmallLayer.metric("year")
            .add(box(0, 0, 10, 10), 1990)
            .add(box(5, 0, 15, 10), 2000)
            .add(box(17, 0, 20, 10), 2010)
            .writeTo(folder.resolve("a.gpkg"));

    Lapwing.ok("overlaps", layer, "--distance", 2, "--report", report);
    assertThat(text())
        .containsSubsequence(
            "no more than 2 m apart", "Overlaps 1", "Near pairs 1", "Distance 2.00 m");
    Lapwing.ok("overlaps", layer, "--distance", 2, "--groups", "--report", report);
    assertThat(text())
        .containsSubsequence("Largest group 3", "By number of features 3 1", "year 1990 2000 2010");
    Lapwing.ok("overlaps", layer, "--per-feature", "--earlier", "year", "--report", report);
    assertThat(text())
        .containsSubsequence(
            "1 feature with a partner",
            "50 to 60% 1",
            "Feature 2 is 50.00% covered",
            "Earlier by 10");
  }

  @Test
  void placesWithoutSizeOrFeaturesStillGetAMap() throws IOException {
    Path pole =
        new SmallLayer("EPSG:4326")
            .add("POINT (180 90)")
            .add("POINT (180 90)")
            .writeTo(folder.resolve("pole.gpkg"));
    Path bare =
        new SmallLayer(null)
            .add("POLYGON ((0 0, 2 0, 2 2, 0 0))")
            .add("POLYGON ((0 0, 2 0, 0 2, 0 0))")
            .writeTo(folder.resolve("bare.gpkg"));
    Path empty = SmallLayer.metric().writeTo(folder.resolve("empty.gpkg"));

    Lapwing.ok("overlaps", pole, "--report", report);
    assertThat(pictures()).hasSize(2);
    Lapwing.ok("overlaps", bare, "--report", report);
    assertThat(text()).contains("1.00 square units").doesNotContain(" m ", "m²");
    Lapwing.ok("overlaps", empty, "--report", report);
    assertThat(text()).contains("None found No pairs among 0 features.");
    Lapwing.ok("overlaps", bare, "--extent", "50,50,60,60", "--report", report);
    assertThat(text()).contains("Extent 50,50,60,60", "misses");
  }

  @Test
  void aNoisyLayerWithLongTextStaysUnderFiveMegabytes() throws IOException {
    String[] fields =
        IntStream.range(0, 14).mapToObj(i -> i + "\"".repeat(90)).toArray(String[]::new);
    SmallLayer noise = SmallLayer.metric(fields);
    Random random = new Random(1);
    Object[] values = Collections.nCopies(fields.length, "'".repeat(100)).toArray();
    for (int i = 0; i < 400; i++) {
      double x = random.nextDouble() * 100;
      double y = random.nextDouble() * 100;
      noise.add(
          box(x, y, x + 1 + random.nextDouble() * 30, y + 1 + random.nextDouble() * 30), values);
      if (i < 20) {
        noise.add(box(x, y, x + 40, y + 40), values).add(box(x, y, x + 40, y + 40), values);
      }
    }

    Lapwing.run("check", noise.writeTo(folder.resolve("noise.gpkg")), "--report", report);

    assertThat(Files.size(report)).isLessThan(5_000_000);
    assertThat(text()).contains("Only the first 12 fields");
  }

  @Test
  void onlyAnEarlierReportIsReplacedAndOnlyByAWholeOne() throws IOException {
    Path layer = corners();
    Path out = folder.resolve("out.gpkg");
    Files.writeString(report, "<!DOCTYPE html>\n<p>Mine");
    assertThat(Lapwing.refusal("overlaps", layer, "--report", report, "-o", out, "--overwrite"))
        .contains("is no earlier report", "--report");
    assertThat(report).hasContent("<!DOCTYPE html>\n<p>Mine");

    Files.delete(report);
    Lapwing.ok("overlaps", layer, "--report", report);
    String earlier = Files.readString(report);
    assertThat(Lapwing.refusal("overlaps", layer, "--same", "nothing", "--report", report))
        .contains("nothing");
    assertThat(report).hasContent(earlier);
    assertThat(folder.toFile().list()).containsOnly("a.gpkg", "report.html");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      overlaps a.gpkg --report a.gpkg | a name that ends in .html
      overlaps a.gpkg --report nowhere/r.html | its folder does not exist. Create it, or choose another with --report
      overlaps a.gpkg --unrefined --report r.html | --report has nothing to show
      overlaps a.gpkg --keep nothing --report r.html | nothing
      overlaps a.gpkg --by name --names --report r.html | for --report to show
      gaps a.gpkg --keep name -o o.gpkg | Add --report
      gaps a.gpkg --report-layer A | needs --report
      gaps a.gpkg --report-layer A --report-layer B --report r.html | more names than there are layers
      coverage a.gpkg --only problems -o o.gpkg --report r.html | --report shows the layer depth
      """)
  void aCallThatMeansNothingIsRefused(String call, String words) {
    corners();

    assertThat(Lapwing.refusal(Lapwing.words(call, folder))).contains(words);
    assertThat(folder.toFile().list()).containsOnly("a.gpkg");
  }

  @Test
  void theJavaApiReportsHoweverTheQuestionIsAnswered() throws IOException {
    try (Layer layer = Layer.open(corners())) {
      var reported = Overlaps.of(layer, OverlapOptions.defaults()).withReport(report);

      assertThat(reported.toList()).hasSize(1);
      Files.delete(report);
      assertThat(reported.toFeatureCollections(WriteOptions.defaults())).containsKey("overlaps");
      assertThat(text()).contains("1 Features 1 and 2 overlap").doesNotContain("lapwing overlaps");
      assertThatThrownBy(() -> Classes.of(layer, "name").withReport(report))
          .hasMessageContaining("Leave out withReport");
    }
  }

  /** Two squares that share 4 by 4 metres at their corners. */
  private Path corners() {
    return SmallLayer.metric("name")
        .add(box(0, 0, 10, 10), "x")
        .add(box(6, 6, 16, 16), "x")
        .writeTo(folder.resolve("a.gpkg"));
  }

  /** What a reader sees. */
  private String text() throws IOException {
    return Files.readString(report)
        .replaceFirst("(?s).*<body>", "")
        .replaceAll("<[^>]*>", " ")
        .replaceAll("\\s+", " ")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&#39;", "'")
        .replace("&quot;", "\"");
  }

  private List<BufferedImage> pictures() throws IOException {
    List<BufferedImage> pictures = new ArrayList<>();
    for (MatchResult data :
        Pattern.compile("base64,([^\"&]*)").matcher(Files.readString(report)).results().toList()) {
      pictures.add(
          ImageIO.read(new ByteArrayInputStream(Base64.getDecoder().decode(data.group(1)))));
    }
    return pictures;
  }
}
