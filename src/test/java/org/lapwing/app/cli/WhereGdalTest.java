package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.Gdal;
import org.lapwing.testing.Lapwing;

/** Random filters pass the features that GDAL passes, in files that GDAL wrote. */
class WhereGdalTest {
  private static final String SCRIPT =
      """
      import random, sys
      from osgeo import ogr
      ogr.UseExceptions()
      path, filters = sys.argv[1:]
      driver = ogr.GetDriverByName("GPKG" if path.endswith("gpkg") else "ESRI Shapefile")
      file = driver.CreateDataSource(path)
      options = [] if path.endswith("gpkg") else ["ENCODING=UTF-8"]
      layer = file.CreateLayer("a", None, ogr.wkbPoint, options)
      columns = {
          "id": (ogr.OFTInteger, [-1, 0, 1, 2, 3]),
          "big.no": (ogr.OFTInteger64, [2**53, 2**53 + 1, -5, 2]),
          "a/b": (ogr.OFTReal, [-1.5, 0, 0.5, 2, 2.25]),
          "land use": (ogr.OFTString, ["farm", "far", "it's", "10", "9", "5%", "été", "東"]),
          "end": (ogr.OFTDate, ["2019-12-31", "2020-01-01", "2020-02-29"]),
      }
      for name, (kind, _) in columns.items():
          layer.CreateField(ogr.FieldDefn(name, kind))
      random.seed(1)
      for row in range(40):
          feature = ogr.Feature(layer.GetLayerDefn())
          feature.SetGeometry(ogr.CreateGeometryFromWkt(f"POINT({row} 0)"))
          for name, (_, values) in columns.items():
              if path.endswith("shp") or random.random() < 0.8:
                  feature.SetField(name, random.choice(values))
          layer.CreateFeature(feature)
      file = None
      file = ogr.Open(path)
      layer = file.GetLayer()
      for line in open(filters, encoding="utf-8"):
          layer.SetAttributeFilter(line.strip())
          print([feature.GetFID() for feature in layer])
      """;

  /** Each field, and the values to compare it with. */
  private static final String[][] FIELDS = {
    {"id", "0", "1", "2", "-1", "1.5"},
    {"\"big.no\"", "9007199254740992", "9007199254740993", "-5", "2"},
    {"\"a/b\"", "0", "0.5", "2", "-1.5", "2.25e0"},
    {"id * 2 - \"a/b\" / 2", "0", "1", "1.75"},
    {"\"land use\"", "'farm'", "'it''s'", "'10'", "'9'", "'été'", "'東'"},
    {"\"end\"", "'2019-12-31'", "'2020-01-01'", "'2020-02-01'"}
  };

  private final Random random = new Random(12);

  /** The shapefile has no nulls, since GDAL's own dialect passes a null under NOT. */
  @ParameterizedTest
  @ValueSource(strings = {"a.gpkg", "a.shp"})
  void passesWhatGdalPasses(String name, @TempDir Path folder) throws IOException {
    List<String> filters =
        IntStream.range(0, 120).mapToObj(i -> i % 2 == 0 ? filter(3) : flat()).toList();
    Path file = folder.resolve(name);
    List<String> expected =
        Gdal.python(SCRIPT, file, Files.write(folder.resolve("filters"), filters)).lines().toList();
    assertThat(expected.stream().distinct()).hasSizeGreaterThan(40);
    for (int i = 0; i < filters.size(); i++) {
      assertThat(Lapwing.rows("select", file, "--where", filters.get(i)))
          .as(filters.get(i))
          .hasToString(expected.get(i));
    }
  }

  private String filter(int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return test(field());
    }
    StringBuilder text = new StringBuilder(pick("", "", "NOT ") + "(" + filter(depth - 1));
    for (int terms = random.nextInt(3); terms >= 0; terms--) {
      text.append(pick(" AND ", " OR ")).append(filter(depth - 1));
    }
    return text + ")";
  }

  /** Tests of one field, which are looked up by its value. */
  private String flat() {
    String[] field = field();
    return IntStream.range(0, 4)
        .mapToObj(i -> test(field) + pick("", " AND " + test(field), " AND " + test(field())))
        .collect(Collectors.joining(" OR ", pick("(", "NOT ("), ")"));
  }

  private String[] field() {
    return FIELDS[random.nextInt(FIELDS.length)];
  }

  private String test(String[] field) {
    String a = field[1 + random.nextInt(field.length - 1)];
    String b = field[1 + random.nextInt(field.length - 1)];
    String not = pick(" ", " NOT ");
    return switch (random.nextInt(8)) {
      case 0 -> field[0] + not + "IN (" + a + ", " + b + ")";
      case 1 -> field[0] + not + "BETWEEN " + a + " AND " + b;
      case 2 -> "(" + field[0] + ") IS" + not + "NULL";
      case 3 -> "\"land use\"" + not + "LIKE " + pick("'f%'", "'%r_'", "'%t%'", "'%!%' ESCAPE '!'");
      case 4 -> field[0] + pick(" < ", " <= ", " > ", " >= ") + a;
      // In a shapefile, GDAL 3.6 finds a date unequal even to itself.
      case 5 -> field[0] + (a.contains("'20") ? " = " : pick(" <> ", " != ")) + a;
      default -> field[0] + " = " + a;
    };
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
