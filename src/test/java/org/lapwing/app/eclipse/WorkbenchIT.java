package org.lapwing.app.eclipse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerInfo;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.testing.Command;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;

/** Starts a real workbench with the built plug-in, once, and checks what its session did. */
class WorkbenchIT {
  private static final Path DISTRICT = Path.of("sample-data", "district.gpkg");
  private static final Extent WEST = Extent.of(500_000, 5_500_000, 501_000, 5_501_500);
  private static final Properties SEEN = new Properties();

  @TempDir static Path folder;
  private static String log = "";

  @BeforeAll
  static void runSession() throws IOException {
    Needs.require(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "Linux on x86-64, for SWT");
    Needs.require(succeeds("command -v xvfb-run && command -v xauth"), "Xvfb and xauth");
    Needs.require(succeeds("/sbin/ldconfig -p | grep libgtk-3.so"), "GTK 3");
    Needs.require(
        Files.exists(Path.of(System.getProperty("java.home"), "lib", "libawt_xawt.so")),
        "a Java that is not headless");
    Files.copy(DISTRICT, folder.resolve("district.gpkg"));
    new SmallLayer("EPSG:4326")
        .add(SmallLayer.box(0, 0, 10, 10))
        .add(SmallLayer.box(5, 0, 15, 10))
        .writeTo(folder.resolve("misstated.shp"));

    List<String> words = new ArrayList<>(List.of("xvfb-run", "-a", "-s", "-screen 0 1280x800x24"));
    words.addAll(List.of("timeout", "300"));
    words.addAll(new Installation(folder.resolve("eclipse")).command());
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().put("GDK_BACKEND", "x11");
    builder.environment().put("NO_AT_BRIDGE", "1");
    Command session = Command.run(builder);
    log = session.out() + session.err();
    assertThat(session.exit()).as(log).isZero();
    for (String line : session.out().lines().filter(each -> each.startsWith("seen ")).toList()) {
      SEEN.load(new StringReader(line.substring("seen ".length())));
    }
  }

  @Test
  void theCommandWritesTheOverlapsInTheExtent() {
    assertHolds("given.gpkg", WEST);
    assertThat(SEEN.getProperty("given")).contains("given.gpkg: " + overlaps(WEST).size() + ".");
    assertThat(overlaps(WEST)).hasSizeBetween(1, 20);
  }

  @Test
  void missingParametersAreAskedFor() {
    assertHolds("asked.shp", WEST);
  }

  @Test
  void aRefusalIsAnsweredInADialogOrByAParameter() {
    assertThat(SEEN.getProperty("answered")).contains("answered.gpkg: 1.");
    assertThat(SEEN.getProperty("told")).contains("told.gpkg: 1.");
  }

  @Test
  void withoutAFileTheCommandWorksOnTheMap() {
    assertHolds("mapped.gpkg", Extent.everything());
  }

  @Test
  void anErrorIsShownInADialog() {
    assertThat(SEEN.getProperty("error")).contains("given.gpkg", "the parameter “Overwrite”");
  }

  @Test
  void aCancelledJobWritesNothing() {
    assertThat(SEEN).containsEntry("cancelled", "true");
    assertThat(folder).isDirectoryNotContaining("glob:**cancelled*");
  }

  @Test
  void theCommandIsInTheMenuAndTheToolbar() {
    assertThat(SEEN.getProperty("menu")).contains("Overlapping Features in Extent");
    assertThat(SEEN.getProperty("toolbar")).contains("Find Overlapping Features in Extent");
  }

  @Test
  void anotherBundleUsesTheApi() {
    assertThat(SEEN).containsEntry("api", "21 overlaps");
  }

  @Test
  void noStackTraceOfOursIsLogged() {
    assertThat(log).doesNotContain("at org.lapwing", "UIDefaults.getUI() failed");
  }

  private static void assertHolds(String file, Extent extent) {
    List<Overlap> expected = overlaps(extent);
    LayerInfo written =
        Layer.describe(folder.resolve(file), LayerOptions.defaults()).stream()
            .filter(layer -> List.of("overlaps", "asked").contains(layer.name()))
            .findFirst()
            .orElseThrow();
    assertThat(written.features()).isEqualTo(expected.size());
    assertThat(written.planarArea())
        .isCloseTo(expected.stream().mapToDouble(Overlap::area).sum(), within(1e-3));
  }

  private static List<Overlap> overlaps(Extent extent) {
    try (Layer parcels = Layer.open(DISTRICT, LayerOptions.defaults().withName("parcels"))) {
      return Overlaps.of(parcels, OverlapOptions.defaults()).in(extent).toList();
    }
  }

  private static boolean succeeds(String script) {
    return Command.run("sh", "-c", script).exit() == 0;
  }
}
