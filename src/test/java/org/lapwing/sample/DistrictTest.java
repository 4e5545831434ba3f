package org.lapwing.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.algorithm.MinimumDiameter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

class DistrictTest {
  private static final Path FOLDER = Path.of("sample-data");
  private static final List<SampleLayer> LAYERS = District.layers();

  @Test
  void theCommittedFilesHoldWhatIsGenerated() {
    for (SampleLayer layer : LAYERS) {
      for (Path file :
          List.of(FOLDER.resolve("district.gpkg"), District.shapefile(FOLDER, layer))) {
        assertThat(read(file, layer))
            .as("%s in %s", layer.name(), file)
            .isEqualTo(layer.features());
      }
    }
  }

  @Test
  void theParcelsHaveThePlantedFaultsAndNoOthers() {
    List<Geometry> lots =
        LAYERS.get(0).features().stream().map(SampleLayer.Feature::geometry).toList();
    assertThat(lots).filteredOn(lot -> !lot.isValid()).hasSize(1);
    List<Geometry> valid =
        lots.stream().map(lot -> lot.isValid() ? lot : GeometryFixer.fix(lot)).toList();
    Map<String, Integer> faults = new HashMap<>();
    for (int i = 0; i < valid.size(); i++) {
      for (Geometry other : valid.subList(0, i)) {
        Geometry lot = valid.get(i);
        if (lot.getEnvelopeInternal().intersects(other.getEnvelopeInternal())
            && lot.relate(other, "T********")) {
          faults.merge(fault(other, lot), 1, Integer::sum);
        }
      }
    }
    assertThat(faults)
        .isEqualTo(
            Map.of("hairline", 6, "sliver", 12, "encroachment", 5, "duplicate", 3, "contained", 1));
  }

  @Test
  void someLeasesConflictAndMoreOnlyFollowEachOther() {
    List<SampleLayer.Feature> leases = LAYERS.get(1).features();
    int conflicts = 0;
    int successions = 0;
    for (int i = 1; i < leases.size(); i++) {
      SampleLayer.Feature last = leases.get(i - 1);
      if (last.geometry().equalsExact(leases.get(i).geometry())) {
        boolean follows = Objects.equals(last.values().get(2), leases.get(i).values().get(1));
        successions += follows ? 1 : 0;
        conflicts += follows ? 0 : 1;
      }
    }
    assertThat(List.of(conflicts, successions)).containsExactly(4, 75);
  }

  private static String fault(Geometry earlier, Geometry later) {
    if (earlier.covers(later)) {
      return later.covers(earlier) ? "duplicate" : "contained";
    }
    Geometry shared = OverlayNGRobust.overlay(earlier, later, OverlayNG.INTERSECTION);
    double width = MinimumDiameter.getMinimumDiameter(shared).getLength();
    return width < 0.001 ? "hairline" : width < 1 ? "sliver" : "encroachment";
  }

  private static List<SampleLayer.Feature> read(Path file, SampleLayer layer) {
    List<SampleLayer.Feature> features = new ArrayList<>();
    int[] fields = IntStream.range(0, layer.fields().size()).toArray();
    try (Table table = Formats.open(file, null).open(layer.name());
        Rows rows = table.scan(null, fields)) {
      assertThat(table.schema().fields())
          .map(field -> new Field(field.name(), field.type()))
          .isEqualTo(layer.fields());
      while (rows.next()) {
        Geometry geometry = Jts.geometry(Objects.requireNonNull(rows.shape()));
        features.add(
            new SampleLayer.Feature(
                geometry, Arrays.stream(fields).mapToObj(rows::value).toList()));
      }
    }
    return features;
  }
}
