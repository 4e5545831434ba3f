package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.testing.SmallLayer;

class AcceptedPairsTest {
  @TempDir Path folder;

  static Stream<Arguments> dialects() {
    return Stream.of(
        Arguments.of(
            "UTF-8", "", "id_a,id_b,area_m2,length_m,x,y\nä,b,1.1250,,500001.4375,5500000.5000\n"),
        Arguments.of("UTF-8", "id_a,id_b\nx,y", "\nä,b\n"),
        Arguments.of(
            "UTF-8", "\uFEFFnote,ID B,id_a,area_m2\r\n\"a, b\",y,x,2\r\n", ",b,ä,1.1250\r\n"),
        Arguments.of("windows-1252", "sep=;\r\nid_a;id_b;area_m2\r\nö;y;2,5\r\n", "ä;b;1,1250\r\n"),
        Arguments.of("UTF-8", "Known\nid_a;id_b;area_m2\nx;y;2.5\n", "ä;b;1.1250\n"),
        Arguments.of("UTF-16LE", "\uFEFFid_a\tid_b\tarea_m2\nx\ty\t2.5\n", "ä\tb\t1.1250\n"));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void appendsInTheFilesOwnDialect(String encoding, String before, String added)
      throws IOException {
    Charset charset = Charset.forName(encoding);
    Path file = Files.writeString(folder.resolve("ok.csv"), before, charset);
    accept("ä", file);
    assertThat(Files.readString(file, charset)).isEqualTo(before + added);
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "a,\"b\"", "a|b", "two\nlines", "007"})
  void anyTextIsAnId(String id) throws IOException {
    Path file = folder.resolve("new.csv");
    accept(id, file);
    assertThat(Files.readString(file)).doesNotContain("\n=");
    accept(id, Files.writeString(folder.resolve("bars.csv"), "id_a|id_b\n"));
  }

  @Test
  void aFileThatCannotBeWrittenHasItsOwnRemedy() {
    assertThatThrownBy(() -> accept("x", folder.resolve("no/such.csv")))
        .hasMessageEndingWith(
            "its folder does not exist. Give withAccepted a file that you can write.");
  }

  @Test
  void whatCannotBeAddedRightlyIsRefusedAndNothingChanges() throws IOException {
    refuse("a", "result.gpkg", "anything", "only to CSV");
    refuse("a", "other.csv", "name,height\noak,3\n", "id_a,id_b");
    refuse("a", "sum.csv", "id_a,id_b,area_m2\np,q,1\nr,s,2\ntotal,,3\n", "no row of totals");
    refuse("", "ok.csv", "id_a,id_b\n", "has no id");
    Path latin =
        Files.writeString(
            folder.resolve("latin.csv"), "id_a,id_b\nö,y\n", Charset.forName("windows-1252"));
    assertThatThrownBy(() -> accept("東", latin)).hasMessageContaining("UTF-8");
    assertThat(folder).isDirectoryNotContaining("glob:**.tmp");
  }

  @Test
  void aReasonGetsItsColumnAndTheOldRowsStay() throws IOException {
    Path file = Files.writeString(folder.resolve("own.csv"), "Known\r\nid_a;id_b\r\n8;9\r\n");
    try (Layer layer = lots("first", box(0, 0, 2, 1), box(1, 0, 5, 1))) {
      Overlap pair = Overlaps.of(layer, OverlapOptions.defaults()).toList().get(0);
      AcceptedPairs.add(file, pair, "=A1; a\nbridge", false);
    }
    assertThat(Files.readString(file))
        .isEqualTo("Known\r\nid_a;id_b;reason\r\n8;9\r\n1;2;\"'=A1; a bridge\"\r\n");
  }

  @Test
  void aRowByPlaceOutlivesItsIdsButAcceptsNoOtherPair() {
    Path file = folder.resolve("known.csv");
    String a = box(0, 0, 2, 1);
    String b = box(1, 0, 5, 1);
    String far = box(50, 0, 51, 1);
    try (Layer layer = lots("first", a, b)) {
      AcceptedPairs.add(
          file, Overlaps.of(layer, OverlapOptions.defaults()).toList().get(0), "", true);
    }
    assertThat(reported(file, lots("shifted", far, a, b))).isZero();
    assertThat(reported(file, lots("smaller", far, a, box(1.2, 0, 5, 1)))).isEqualTo(1);
    assertThat(reported(file, lots("larger", far, a, box(0.8, 0, 5, 1)))).isEqualTo(1);
    assertThat(reported(file, lots("stacked", far, a, b, b))).isEqualTo(3);
  }

  private Layer lots(String name, String... shapes) {
    SmallLayer layer = SmallLayer.metric("lot");
    Stream.of(shapes).forEach(shape -> layer.add(shape, "x"));
    return Layer.open(layer.writeTo(folder.resolve(name + ".gpkg")));
  }

  private static long reported(Path accepted, Layer layer) {
    try (layer) {
      return Overlaps.of(layer, OverlapOptions.defaults().withAccepted(accepted)).summary().pairs();
    }
  }

  private void refuse(String id, String name, String text, String why) throws IOException {
    Path file = Files.writeString(folder.resolve(name), text);
    assertThatThrownBy(() -> accept(id, file))
        .isInstanceOf(LapwingException.class)
        .hasMessageContaining(why);
    assertThat(file).hasContent(text);
  }

  /** Accepts the only pair of a layer, and sees that the file then hides it. */
  private void accept(String id, Path file) throws IOException {
    Path lots =
        SmallLayer.metric("lot")
            .add(box(0, 0, 2, 1), id)
            .add(box(0.875, 0, 5, 1), "b")
            .writeTo(Files.createTempDirectory(folder, "layer").resolve("lots.gpkg"));
    try (Layer layer = Layer.open(lots, LayerOptions.defaults().withIdField("lot"))) {
      AcceptedPairs.add(file, Overlaps.of(layer, OverlapOptions.defaults()).toList().get(0));
      OverlapSummary after =
          Overlaps.of(layer, OverlapOptions.defaults().withAccepted(file)).summary();
      assertThat(List.of(after.pairs(), after.accepted())).containsExactly(0L, 1L);
    }
  }
}
