package org.lapwing.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.format.Destination;
import org.lapwing.internal.format.Formats;
import org.lapwing.internal.format.Output;
import org.lapwing.internal.format.Schema;
import org.lapwing.internal.format.TableWriter;

/** Writes the sample district. It is the same on every machine. */
public final class District {
  private District() {}

  /** Takes the folder to write into, such as {@code sample-data}. */
  public static void main(String[] args) throws IOException {
    Path folder = Path.of(args[0]);
    Files.createDirectories(folder.resolve("shapefiles"));
    Files.deleteIfExists(folder.resolve("district.gpkg"));
    List<SampleLayer> layers = layers();
    write(folder.resolve("district.gpkg"), layers);
    for (SampleLayer layer : layers) {
      write(shapefile(folder, layer), List.of(layer));
    }
  }

  static Path shapefile(Path folder, SampleLayer layer) {
    return folder.resolve("shapefiles").resolve(layer.name() + ".shp");
  }

  static List<SampleLayer> layers() {
    List<Block> blocks = Block.all(new Random(1));
    Parcels parcels = new Parcels(blocks, new Random(2));
    return List.of(
        parcels.layer(),
        Leases.layer(parcels.lots(), new Random(3)),
        Zones.layer(),
        Trees.layer(blocks, new Random(4)),
        Contours.layer());
  }

  private static void write(Path file, List<SampleLayer> layers) {
    List<String> names = layers.stream().map(SampleLayer::name).toList();
    Crs crs =
        Crs.ofWkt(
            "PROJCS[\"ETRS89 / UTM zone 32N\",GEOGCS[\"ETRS89\",DATUM[\"Europe"
                + "an_Terrestrial_Reference_System_1989\",SPHEROID[\"GRS 1980\",63"
                + "78137,298.257222101,AUTHORITY[\"EPSG\",\"7019\"]],AUTHORITY[\"EPS"
                + "G\",\"6258\"]],PRIMEM[\"Greenwich\",0,AUTHORITY[\"EPSG\",\"8901\"]],U"
                + "NIT[\"degree\",0.0174532925199433,AUTHORITY[\"EPSG\",\"9122\"]],AU"
                + "THORITY[\"EPSG\",\"4258\"]],PROJECTION[\"Transverse_Mercator\"],PA"
                + "RAMETER[\"latitude_of_origin\",0],PARAMETER[\"central_meridian\""
                + ",9],PARAMETER[\"scale_factor\",0.9996],PARAMETER[\"false_eastin"
                + "g\",500000],PARAMETER[\"false_northing\",0],UNIT[\"metre\",1,AUTH"
                + "ORITY[\"EPSG\",\"9001\"]],AXIS[\"Easting\",EAST],AXIS[\"Northing\",N"
                + "ORTH],AUTHORITY[\"EPSG\",\"25832\"]]",
            25832);
    try (Output output = Formats.create(new Destination(file, names, true, System.err::println))) {
      for (SampleLayer layer : layers) {
        TableWriter writer =
            output.create(new Schema(layer.name(), layer.type(), crs, layer.fields()));
        layer.features().forEach(row -> writer.write(row.geometry(), row.values().toArray()));
      }
      output.commit();
    }
  }
}
