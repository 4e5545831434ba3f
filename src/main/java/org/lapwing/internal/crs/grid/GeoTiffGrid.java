package org.lapwing.internal.crs.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Reads horizontal offsets in PROJ's profile of GeoTIFF. Each image is a subgrid. GDAL's metadata
 * says what its bands hold, and an image takes from the first what it does not say itself.
 */
final class GeoTiffGrid {
  private static final int SUBFILE_TYPE = 254;
  private static final int PIXEL_SCALE = 33550;
  private static final int TIE_POINT = 33922;
  private static final int GEO_KEYS = 34735;
  private static final int METADATA = 42112;
  private static final int NO_DATA = 42113;
  private static final int RASTER_TYPE_KEY = 1025;
  private static final int GEOGRAPHIC_CRS_KEY = 2048;
  private static final int PIXEL_IS_POINT = 2;

  private static final String LONGITUDE = "longitude_offset";
  private static final Pattern ITEM =
      Pattern.compile("<Item name=\"([^\"<]*+)\"(?: sample=\"(\\d++)\")?[^<>]*+>([^<]*+)<");

  private GeoTiffGrid() {}

  /** How one band's samples become degrees east or north. */
  private record Band(int number, double scale, double offset, double perDegree) {}

  static ShiftGrid read(ByteBuffer bytes, Path file) {
    List<TiffImage> images = TiffImage.allOf(bytes);
    Map<String, String> first = metadata(images.get(0));
    List<Subgrid> subgrids = new ArrayList<>();
    for (TiffImage image : images) {
      Map<String, String> items = new HashMap<>(first);
      items.putAll(metadata(image));
      boolean isOverview = image.number(SUBFILE_TYPE, 0) % 2 == 1;
      if (!isOverview
          && List.of("HORIZONTAL_OFFSET", "GEOGRAPHIC_3D_OFFSET")
              .contains(items.getOrDefault("TYPE", ""))) {
        subgrids.add(subgrid(image, items, file));
      }
    }
    return new ShiftGrid(
        subgrids,
        GridDatum.ofCrs(geoKey(images.get(0), GEOGRAPHIC_CRS_KEY)),
        GridDatum.ofCrs(Integer.parseInt(first.getOrDefault("target_crs_epsg_code", "0"))));
  }

  private static Subgrid subgrid(TiffImage image, Map<String, String> items, Path file) {
    double[] step = image.numbers(PIXEL_SCALE);
    double[] tie = image.numbers(TIE_POINT);
    if (step.length < 2 || tie.length < 6) {
      throw new IllegalArgumentException("it does not say where its nodes lie");
    }
    double toCentre = geoKey(image, RASTER_TYPE_KEY) == PIXEL_IS_POINT ? 0 : 0.5;
    int lastRow = image.height() - 1;
    Band[] bands = {band(image, items, LONGITUDE, 1), band(image, items, "latitude_offset", 0)};
    String noData = image.text(NO_DATA);
    float missing =
        noData.isEmpty() || noData.equalsIgnoreCase("nan") ? Float.NaN : Float.parseFloat(noData);
    TiffImage.Samples samples = image.new Samples();
    return new Subgrid(
        tie[3] + (toCentre - tie[0]) * step[0],
        tie[4] - (lastRow + toCentre - tie[1]) * step[1],
        step[0],
        step[1],
        image.width(),
        image.height(),
        "biquadratic".equals(items.get("interpolation_method")),
        (axis, column, row) -> {
          Band band = bands[axis];
          try {
            float value = samples.get(band.number, column, lastRow - row);
            return value == missing
                ? Double.NaN
                : (value * band.scale + band.offset) / band.perDegree;
          } catch (IOException e) {
            throw ShiftGrid.unreadable(file, "some of its values are damaged", e);
          }
        });
  }

  /**
   * @param usual the band that holds these offsets if it has no description
   */
  private static Band band(
      TiffImage image, Map<String, String> items, String description, int usual) {
    int number =
        IntStream.range(0, Math.min(image.bands(), items.size()))
            .filter(band -> description.equals(items.get("DESCRIPTION" + band)))
            .findFirst()
            .orElse(items.containsKey("DESCRIPTION" + usual) ? -1 : usual);
    if (number < 0 || number >= image.bands()) {
      throw new IllegalArgumentException("it has no band of " + description);
    }
    double perDegree =
        switch (items.getOrDefault("UNITTYPE" + number, "arc-second")) {
          case "arc-second" -> 3600;
          case "degree" -> 1;
          case "radian" -> Math.PI / 180;
          default -> throw new IllegalArgumentException("its offsets are no angles");
        };
    boolean isWest =
        description.equals(LONGITUDE) && "west".equals(items.get("positive_value" + number));
    return new Band(
        number,
        Double.parseDouble(items.getOrDefault("SCALE" + number, "1")),
        Double.parseDouble(items.getOrDefault("OFFSET" + number, "0")),
        isWest ? -perDegree : perDegree);
  }

  /**
   * GDAL's items by name. The name of one that belongs to a band is followed by that band's number.
   */
  private static Map<String, String> metadata(TiffImage image) {
    Map<String, String> items = new HashMap<>();
    ITEM.matcher(image.text(METADATA))
        .results()
        .forEach(
            item ->
                items.put(
                    item.group(1) + Objects.requireNonNullElse(item.group(2), ""), item.group(3)));
    return items;
  }

  /**
   * The directory has a header of four numbers, and then four for each key. Returns 0 for a key
   * that it lacks.
   */
  private static int geoKey(TiffImage image, int key) {
    double[] keys = image.numbers(GEO_KEYS);
    for (int at = 4; at + 3 < keys.length; at += 4) {
      if (keys[at] == key) {
        return (int) keys[at + 3];
      }
    }
    return 0;
  }
}
