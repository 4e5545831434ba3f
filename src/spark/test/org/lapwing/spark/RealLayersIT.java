package org.lapwing.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.testing.Needs;

/** The real layers in tiny tiles. Kryo is on, as it is on many clusters. */
class RealLayersIT {
  @TempDir static Path folder;
  private static Cluster cluster;

  @BeforeAll
  static void start() throws IOException {
    for (String layer :
        List.of(
            "ny NY8_utm18.gpkg",
            "bna NY8_bna_utm18.gpkg",
            "tracts albuquerque_tracts/10740.shp",
            "air faa_airspace_2014.gpkg",
            "claims ne_antarctic_claims/ne_antarctic_claims.shp",
            "buildings osm_helsinki.gpkg buildings",
            "landuse osm_helsinki.gpkg landuse",
            "trees yellowstone_tree_ranges/yellowstone_tree_ranges.shp",
            "roads ynp_features.gpkg roads",
            "sights ynp_features.gpkg points_of_interest",
            "park ynp_features.gpkg ynp_bnd",
            "fires ynp_fires_1984_2022.gpkg")) {
      String[] words = layer.split(" ");
      Inputs.copy(
          Needs.shared("real/" + words[1]),
          words.length > 2 ? words[2] : null,
          folder.resolve(words[0] + ".parquet"));
    }
    cluster = new Cluster(folder, "spark.serializer=org.apache.spark.serializer.KryoSerializer");
  }

  @AfterAll
  static void stop() throws IOException {
    if (cluster != null) {
      cluster.close();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      ny.parquet --id AREAKEY --min-width 0; 60; 10
      ny.parquet bna.parquet --id AREAKEY --id-b n --crs-b EPSG:32618 --min-pct 1 --keep POP8; 150; 5
      tracts.parquet --id STFID --relation intersect; 40; 5
      air.parquet --id NAME; 300; 10
      air.parquet --id n --span FLOOR_FT,CEIL_FT=0,3000 --different CLASS --skip-unreadable; 300; 10
      claims.parquet --id name; 1; 2
      buildings.parquet --id osm_way_id --distance 2; 25; 10
      buildings.parquet landuse.parquet --id n --min-area 5 --kind within,partial; 40; 10
      landuse.parquet buildings.parquet --id n --id-b n --where "category <> 'grass'" --where-b "building LIKE 'a%'"; 20; 5
      trees.parquet --id code --same genus; 20; 1
      roads.parquet --id n --distance 5 --keep createdate; 150; 10
      sights.parquet --id poiname --distance 100 --same poitype; 70; 10
      sights.parquet park.parquet --id n; 100; 5
      fires.parquet --id event_id; 100; 2
      fires.parquet roads.parquet --id event_id --id-b n; 1000; 3
      sights.parquet trees.parquet --id n --id-b code --where-b "genus = 'Pinus'"; 100; 3
      """)
  void givesTheCommandLinesRows(String call, int tileSize, int leastTiles) throws IOException {
    assertThat(cluster.agrees(folder, call, tileSize).tiles()).isGreaterThanOrEqualTo(leastTiles);
  }
}
