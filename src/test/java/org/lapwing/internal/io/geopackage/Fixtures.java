package org.lapwing.internal.io.geopackage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import org.locationtech.jts.io.WKTWriter;

/** Makes and reads small GeoPackages for the tests. */
public final class Fixtures {
  public static final Crs UTM32 = Crs.parse("EPSG:25832");
  static final Crs CUSTOM =
      Crs.ofWkt(
          """
          PROJCS["Site grid",GEOGCS["ETRS89",DATUM["European_Terrestrial_Reference_System_1989",
          SPHEROID["GRS 1980",6378137,298.257222101]],PRIMEM["Greenwich",0],
          UNIT["degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
          PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",10.25],
          PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],
          PARAMETER["false_northing",0],UNIT["metre",1]]""");
  public static final List<Field> NAME = List.of(new Field("name", FieldType.TEXT));

  private Fixtures() {}

  public static Output output(Path file, boolean overwrite, String... layers) {
    return GeoPackageOutput.open(new Destination(file, List.of(layers), overwrite, warning -> {}));
  }

  /** Adds a layer of unit squares. Square i has id i + 1, the name "n" + i and its corner at 2i. */
  static Path squares(Path file, String layer, int count) {
    try (Output output = output(file, false, layer)) {
      writeSquares(output, layer, count);
      output.commit();
    }
    return file;
  }

  static void writeSquares(Output output, String layer, int count) {
    TableWriter writer = output.create(new Schema(layer, GeometryType.POLYGON, UTM32, NAME));
    for (int i = 0; i < count; i++) {
      Envelope box = new Envelope(2 * i, 2 * i + 1, 0, 1);
      writer.write(Jts.FACTORY.toGeometry(box), new Object[] {"n" + i});
    }
  }

  public static Geometry wkt(String text) {
    try {
      WKTReader reader = new WKTReader();
      reader.setIsOldJtsCoordinateSyntaxAllowed(false);
      return reader.read(text);
    } catch (ParseException e) {
      throw new AssertionError(e);
    }
  }

  /** Runs statements as another program would. */
  public static void sql(Path file, String... statements) throws SQLException {
    try (Database database = Database.open(file, "mode=rw")) {
      for (String statement : statements) {
        database.execute(statement);
      }
    }
  }

  static List<String> query(Path file, String sql) throws SQLException {
    try (Database database = Database.open(file, "mode=ro")) {
      return database.texts(sql);
    }
  }

  /** Takes a layer's R-tree away, with the triggers that plain SQLite cannot run. */
  static void dropIndex(Path file, String layer) throws SQLException {
    dropTriggers(file);
    sql(file, "DROP TABLE " + Database.quote(RtreeWriter.name(layer, "geom")));
  }

  static void dropTriggers(Path file) throws SQLException {
    for (String name : query(file, "SELECT name FROM sqlite_master WHERE type = 'trigger'")) {
      sql(file, "DROP TRIGGER " + Database.quote(name));
    }
  }

  public static Dataset dataset(Path file) {
    return GeoPackage.open(file, String.valueOf(file.getFileName()));
  }

  public static int[] allFields(Table table) {
    return IntStream.range(0, table.schema().fields().size()).toArray();
  }

  static List<Long> ids(Path file, String layer, @Nullable Envelope window) {
    try (Table table = dataset(file).open(layer)) {
      return ids(table, window);
    }
  }

  public static List<Long> ids(Table table, @Nullable Envelope window) {
    List<Long> ids = new ArrayList<>();
    try (Rows rows = table.scan(window, new int[0])) {
      while (rows.next()) {
        ids.add(rows.id());
      }
    }
    return ids;
  }

  /** Each row as its id, its geometry's text and its values. */
  public static List<List<@Nullable Object>> rows(Path file, String layer) {
    List<List<@Nullable Object>> all = new ArrayList<>();
    try (Table table = dataset(file).open(layer);
        Rows rows = table.scan(null, allFields(table))) {
      while (rows.next()) {
        List<@Nullable Object> row = new ArrayList<>();
        Geometry geometry = rows.geometry();
        row.add(rows.id());
        row.add(geometry == null ? null : new WKTWriter(4).write(geometry));
        for (int n : allFields(table)) {
          Object value = rows.value(n);
          row.add(value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value);
        }
        all.add(row);
      }
    }
    return all;
  }

  /** The names and bytes of the files in a folder, but for SQLite's shared memory. */
  public static Map<String, ByteBuffer> snapshot(Path folder) throws IOException {
    Map<String, ByteBuffer> files = new TreeMap<>();
    try (Stream<Path> listed = Files.list(folder)) {
      for (Path file : listed.toList()) {
        String name = String.valueOf(file.getFileName());
        files.put(
            name, ByteBuffer.wrap(name.endsWith("-shm") ? new byte[0] : Files.readAllBytes(file)));
      }
    }
    return files;
  }
}
