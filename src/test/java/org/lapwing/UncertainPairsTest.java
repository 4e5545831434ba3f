package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Needs;
import org.lapwing.testing.Ntv2File;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** A second layer on another datum, with a grid and without one. */
class UncertainPairsTest {
  private static final double[] WIDTHS = {0.5, 1.9, 2.1, 30};

  @TempDir Path folder;

  @Test
  void pairsNarrowerThanTheStatedErrorAreMarked() {
    // EPSG states 2 m from OSGB36 to WGS 84 here.
    Transform toOld = Transform.between(Crs.parse("32630"), Crs.parse("27700"));
    SmallLayer lots = new SmallLayer("EPSG:32630");
    SmallLayer titles = new SmallLayer("EPSG:27700");
    for (int i = 0; i < WIDTHS.length; i++) {
      lots.add(box(600_000, 5_800_000 + 100 * i, 50));
      titles.add(toOld.apply(box(600_050 - WIDTHS[i], 5_800_000 + 100 * i, 50)));
    }
    titles.add(toOld.apply(box(600_010, 5_800_010, 1).getCentroid()));
    Path out = folder.resolve("out.gpkg");
    try (Layer a = Layer.open(lots.writeTo(folder.resolve("a.gpkg")));
        Layer b = Layer.open(titles.writeTo(folder.resolve("b.gpkg")))) {
      Overlaps overlaps = Overlaps.of(a, b, OverlapOptions.defaults());
      Needs.require(
          overlaps.summary().warnings().toString().contains("approximate"),
          "a machine without OSTN15");
      assertThat(overlaps.shiftsDatum()).isTrue();
      assertThat(overlaps.toList())
          .filteredOn(Overlap::uncertain)
          .extracting(Overlap::idB)
          .containsExactly(1L, 2L);
      assertThat(overlaps.writeTo(out).uncertain()).isEqualTo(2);
      assertThat(Overlaps.of(b, a, OverlapOptions.defaults()).summary().uncertain()).isEqualTo(2);
      assertThat(Overlaps.of(a, OverlapOptions.defaults()).shiftsDatum()).isFalse();
    }
    assertThat(SmallLayer.read(out, "overlaps"))
        .extracting(row -> row.get("uncertain"))
        .containsExactly(true, true, false, false);
  }

  @Test
  void aNamedGridMovesTheLayerAndAChangedOneIsReadAgain() throws IOException {
    Path first =
        new SmallLayer("EPSG:4258").add(box(0, 52, 0.01)).writeTo(folder.resolve("a.gpkg"));
    Path second =
        new SmallLayer("EPSG:4277").add(box(0.01, 52, 0.01)).writeTo(folder.resolve("b.gpkg"));
    Lapwing.ok("index", first);
    Lapwing.ok("index", second);
    Path grid = folder.resolve("own.gsb");
    for (double seconds : new double[] {0.036, 3.6}) {
      Path next =
          new Ntv2File(ByteOrder.LITTLE_ENDIAN)
              .add(-2, 50, 4, () -> seconds)
              .writeTo(folder.resolve("next.gsb"));
      Files.move(next, grid, StandardCopyOption.REPLACE_EXISTING);
      try (Layer a = Layer.open(first);
          Layer b = Layer.open(second, LayerOptions.defaults().withGrid(grid))) {
        Overlaps overlaps = Overlaps.of(a, b, OverlapOptions.defaults());
        Overlap pair = overlaps.toList().get(0);
        assertThat(pair.geometry().getEnvelopeInternal().getWidth())
            .isCloseTo(seconds / 3600, within(1e-9));
        assertThat(pair.uncertain()).isFalse();
        assertThat(overlaps.summary().warnings())
            .singleElement()
            .asString()
            .contains("uses the grid " + grid);
      }
    }
  }

  @Test
  void aGridThatCannotServeIsRefused() throws IOException {
    Path grid =
        new Ntv2File(ByteOrder.LITTLE_ENDIAN)
            .add(-2, 50, 4, () -> 1)
            .writeTo(folder.resolve("own.gsb"));
    Path modern =
        new SmallLayer("EPSG:4258").add(box(0, 52, 0.01)).writeTo(folder.resolve("a.gpkg"));
    Path european =
        new SmallLayer("EPSG:4230").add(box(0, 52, 0.01)).writeTo(folder.resolve("b.gpkg"));
    assertThat(Lapwing.refusal("overlaps", modern, european, "--grid", grid))
        .contains("own.gsb is not for the datums", "--grid");
    assertThat(Lapwing.refusal("overlaps", modern, modern, "--grid", grid))
        .contains("no effect", "--grid");
    assertThat(Lapwing.refusal("overlaps", modern, european, "--grid", modern))
        .contains("a.gpkg", "neither NTv2 nor GeoTIFF");
    assertThat(
            Lapwing.refusal("overlaps", modern, european, "--grid", folder.resolve("absent.gsb")))
        .contains("absent.gsb", "no such file");
  }

  private static Geometry box(double x, double y, double side) {
    return new GeometryFactory().toGeometry(new Envelope(x, x + side, y, y + side));
  }
}
