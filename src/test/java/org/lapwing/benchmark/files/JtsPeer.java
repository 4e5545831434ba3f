package org.lapwing.benchmark.files;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.internal.io.spi.TableWriter;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.geom.util.PolygonExtracter;
import org.locationtech.jts.index.hprtree.HPRtree;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.locationtech.jts.operation.relateng.RelateNG;
import org.locationtech.jts.operation.relateng.RelatePredicate;

/**
 * Plain JTS on all cores: WKBReader, HPRtree, a prepared RelateNG for each feature, and OverlayNG.
 * JTS has no GeoPackage writer, so it borrows Lapwing's.
 */
public final class JtsPeer {
  private static final int[] HEADER_BYTES = {8, 40, 56, 56, 72};

  private record Feature(long id, Geometry geometry) {}

  private record Overlap(long a, long b, Geometry shared) {}

  private JtsPeer() {}

  /** Takes a generated GeoPackage and the file to write. */
  public static void main(String[] args) throws SQLException, ParseException {
    Path file = Path.of(args[0]);
    List<Feature> features = new ArrayList<>();
    Dataset dataset = Formats.open(file, null);
    String layer = dataset.featureLayers().get(0);
    WKBReader reader = new WKBReader();
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri());
        Statement statement = connection.createStatement();
        ResultSet rows = statement.executeQuery("SELECT fid, geom FROM " + layer)) {
      while (rows.next()) {
        byte[] blob = rows.getBytes(2);
        byte[] wkb = Arrays.copyOfRange(blob, HEADER_BYTES[blob[3] >> 1 & 7], blob.length);
        features.add(new Feature(rows.getLong(1), reader.read(wkb)));
      }
    }
    try (Table table = dataset.open(layer)) {
      write(overlaps(features), table.schema().crs(), Path.of(args[1]));
    }
  }

  private static List<Overlap> overlaps(List<Feature> raw) {
    List<Feature> features = raw.parallelStream().map(JtsPeer::repaired).toList();
    HPRtree tree = new HPRtree();
    features.forEach(feature -> tree.insert(feature.geometry().getEnvelopeInternal(), feature));
    tree.build();
    return features.parallelStream()
        .flatMap(feature -> overlapsOf(feature, tree).stream())
        .toList();
  }

  private static Feature repaired(Feature feature) {
    Geometry geometry = feature.geometry();
    return geometry.isValid() ? feature : new Feature(feature.id(), GeometryFixer.fix(geometry));
  }

  private static List<Overlap> overlapsOf(Feature a, HPRtree tree) {
    List<Overlap> found = new ArrayList<>();
    RelateNG prepared = RelateNG.prepare(a.geometry());
    for (Object item : tree.query(a.geometry().getEnvelopeInternal())) {
      Feature b = (Feature) item;
      if (a.id() < b.id()
          && prepared.evaluate(b.geometry(), RelatePredicate.matches("T********"))) {
        Geometry shared =
            OverlayNGRobust.overlay(a.geometry(), b.geometry(), OverlayNG.INTERSECTION);
        found.add(
            new Overlap(
                a.id(), b.id(), Jts.FACTORY.buildGeometry(PolygonExtracter.getPolygons(shared))));
      }
    }
    return found;
  }

  private static void write(List<Overlap> overlaps, Crs crs, Path file) {
    List<Field> fields =
        List.of(
            new Field("id_a", FieldType.INTEGER),
            new Field("id_b", FieldType.INTEGER),
            new Field("area", FieldType.REAL));
    try (Output output =
        Formats.create(new Destination(file, List.of("overlaps"), false, System.err::println))) {
      TableWriter writer =
          output.create(new Schema("overlaps", GeometryType.MULTIPOLYGON, crs, fields));
      for (Overlap pair : overlaps) {
        writer.write(pair.shared(), new Object[] {pair.a(), pair.b(), pair.shared().getArea()});
      }
      output.commit();
    }
  }
}
