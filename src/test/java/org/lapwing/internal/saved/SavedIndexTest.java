package org.lapwing.internal.saved;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.SmallLayer.box;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.testing.BruteForce;
import org.lapwing.internal.index.testing.Layers;
import org.lapwing.internal.index.testing.Tied;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Envelope;

class SavedIndexTest {
  private static final Fingerprint PRINT = new Fingerprint(1, 2);

  @TempDir Path folder;

  @Test
  void theMappedTreeFindsWhatBruteForceFinds() throws Exception {
    Random random = new Random(1);
    for (int count : new int[] {0, 1, 8, 9, 64, 65, 700}) {
      Boxes boxes = Tied.boxes(random, count, 2, 20);
      IndexFile index = IndexFile.open(write(boxes, "tied" + count), PRINT);
      for (int query = 0; query < 40; query++) {
        Window w = Tied.window(random, 2, 20);
        List<Integer> hits = new ArrayList<>();
        index.search(
            new Envelope(w.low(0), w.high(0), w.low(1), w.high(1)),
            id -> hits.add((int) id),
            new Steps());
        assertThat(hits).containsExactlyInAnyOrderElementsOf(BruteForce.hits(boxes, w));
      }
    }
  }

  @Test
  void aPointCostsALogarithm() throws Exception {
    Steps steps = new Steps();
    IndexFile.open(write(Layers.grid(1 << 15), "grid"), PRINT)
        .search(new Envelope(0.4, 0.4, 0.3, 0.3), id -> {}, steps);
    assertThat(steps.count()).isBetween(8L, 100L);
  }

  @Test
  void noMutationIsBelieved() throws IOException {
    Path file = write(Layers.grid(30), "fuzzed");
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(2);
    for (int round = 0; round < Integer.getInteger("lapwing.mutations", 1500); round++) {
      int length = round % 5 == 4 ? random.nextInt(2 * whole.length) : whole.length;
      byte[] broken = Arrays.copyOf(whole, length);
      if (length == whole.length) {
        broken[random.nextInt(round % 2 == 0 ? 40 : length)] ^= (byte) (1 + random.nextInt(255));
      }
      Files.write(file, broken);
      assertThatThrownBy(() -> IndexFile.open(file, PRINT)).isInstanceOf(IndexFile.Unusable.class);
    }
  }

  @Test
  void anIndexThatHoldsOnlyThePairsStillGivesEveryFeatureItsShare() throws IOException {
    Path district = Files.copy(Path.of(Lapwing.DISTRICT), folder.resolve("district.gpkg"));
    try (Layer layer = Layer.open(district, LayerOptions.defaults().withName("parcels"))) {
      OverlapIndex built = OverlapIndex.of(layer, OverlapOptions.defaults());
      OverlapIndex.save(layer, RunOptions.defaults());
      for (OverlapIndex index : List.of(built, OverlapIndex.of(layer, OverlapOptions.defaults()))) {
        assertThat(index.find(Extent.everything()).perFeature().toList()).hasSize(1305);
      }
    }
  }

  @Test
  void givesTheSameAnswersFromFewerFeatures() throws IOException {
    Path district = Files.copy(Path.of(Lapwing.DISTRICT), folder.resolve("district.gpkg"));
    List<List<String>> questions =
        List.of(
            List.of("--min-width", "0"),
            List.of("--extent", "500000,5500000,501000,5500800", "--clip"),
            List.of("--where", "fid > 300", "--different", "owner", "--id", "parcel_no"),
            List.of("--relation", "intersect", "--count"),
            List.of("--count"),
            List.of("--count", "--min-area", "30"),
            List.of("--count", "--where", "fid > 300"));
    List<Command> before = questions.stream().map(q -> ask(district, q)).toList();
    ok("index", district, "--layer", "parcels");
    assertThat(folder.resolve("district.gpkg.parcels.lapwing")).exists();
    for (int i = 0; i < questions.size(); i++) {
      Command after = ask(district, questions.get(i));
      assertThat(after.out()).isEqualTo(before.get(i).out());
      assertThat(after.err().lines().skip(1))
          .containsExactlyElementsOf(before.get(i).err().lines().skip(1).toList());
    }
    assertThat(ask(district, List.of()).err()).contains("(55 features read)", "Repaired 1");
  }

  @Test
  void anEditShowsThoughSizeAndTimeAreTheSame() throws IOException {
    Path lots = lots(20);
    ok("index", lots);
    FileTime time = Files.getLastModifiedTime(lots);
    long size = Files.size(lots);
    assertThat(ok("overlaps", lots, "--count").out()).isEqualTo("0\n");
    Files.setLastModifiedTime(lots(5), time);
    assertThat(lots).hasSize(size);
    assertRebuilt(lots, "is stale");
  }

  @Test
  void aDamagedOrNewerIndexIsRebuilt() throws IOException {
    Path lots = lots(5);
    Path index = folder.resolve("lots.shp.lapwing");
    Files.writeString(index, "no index at all");
    assertRebuilt(lots, "is damaged");
    byte[] bytes = Files.readAllBytes(index);
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 99);
    Files.write(index, bytes);
    assertRebuilt(lots, "is from a newer release");
  }

  @Test
  void aLayerThatWasOpenedBeforeItsFileWasReplacedSavesNothing() {
    try (Layer old = Layer.open(lots(20))) {
      lots(5);
      assertThatThrownBy(() -> OverlapIndex.save(old, RunOptions.defaults()))
          .hasMessageContaining("has changed");
    }
    assertThat(folder.resolve("lots.shp.lapwing")).doesNotExist();
  }

  private static void assertRebuilt(Path layer, String reason) {
    Command first = ok("overlaps", layer, "--count");
    assertThat(first.out()).isEqualTo("1\n");
    assertThat(first.err()).contains(reason, "It was rebuilt.");
    assertThat(ok("overlaps", layer, "--count").err()).doesNotContain("rebuilt");
  }

  private static Command ask(Path district, List<String> options) {
    return ok("overlaps", district, "--layer", "parcels", "--format", "csv", options);
  }

  private Path lots(double secondLeft) {
    return SmallLayer.metric()
        .add(box(0, 0, 10, 10))
        .add(box(secondLeft, 0, 30, 10))
        .writeTo(folder.resolve("lots.shp"));
  }

  private Path write(Boxes boxes, String name) {
    Places places = new Places();
    for (int box = 0; box < boxes.size(); box++) {
      places.add(boxes, box, box);
    }
    IndexFile.of(places, PRINT, 0).writeTo(folder.resolve(name), List.of());
    return folder.resolve(name);
  }
}
