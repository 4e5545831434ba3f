package org.lapwing.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;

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
    Crs crs = Crs.parse("EPSG:25832");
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
