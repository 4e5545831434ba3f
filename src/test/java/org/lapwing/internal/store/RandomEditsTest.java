package org.lapwing.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Date;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.data.SimpleFeatureStore;
import org.geotools.api.data.Transaction;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.CollectionFeatureReader;
import org.geotools.data.DataUtilities;
import org.geotools.data.DefaultTransaction;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.geom.Jts;
import org.lapwing.testing.Gdal;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Random edits, commits and rollbacks, against a plain list of rows. */
class RandomEditsTest {
  private static final FilterFactory FILTERS = CommonFactoryFinder.getFilterFactory();
  private static final int STEPS = 90;
  private static final int COLUMNS = 6;

  @TempDir Path folder;
  private Random random;
  private SimpleFeatureType type;
  private DataStore store;
  private SimpleFeatureStore lots;

  /** Each row is a box, or null, and then the attributes. */
  private List<List<Object>> rows = new ArrayList<>();

  /** A filter, and the rows that should pass it. */
  private record Choice(Filter filter, Predicate<List<Object>> passes) {}

  @ParameterizedTest
  @CsvSource({"shp,1", "shp,2", "gpkg,3", "gpkg,4"})
  void theStoreAgreesWithAList(String kind, long seed) throws Exception {
    random = new Random(seed);
    Path file = folder.resolve("lots." + kind);
    type =
        DataUtilities.createType(
            "lots",
            "shape:Polygon,n:java.lang.Long,owner_surname:String,size:Double,day:java.sql.Date,sold:Boolean");
    store = Stores.find(file);
    lots = Stores.create(store, type);
    List<List<Object>> committed = List.of();
    Transaction transaction = Transaction.AUTO_COMMIT;
    for (int step = 0; step < STEPS; step++) {
      if (random.nextInt(4) > 0) {
        edit();
      } else if (transaction == Transaction.AUTO_COMMIT) {
        transaction = new DefaultTransaction();
      } else {
        // Closing a transaction drops its edits, as a rollback does.
        int end = random.nextInt(5);
        if (end < 3) {
          transaction.commit();
          committed = copy(rows);
        } else if (end == 3) {
          transaction.rollback();
        }
        rows = copy(committed);
        if (end == 0 || end == 4) {
          transaction.close();
          transaction = Transaction.AUTO_COMMIT;
        }
      }
      lots.setTransaction(transaction);
      committed = transaction == Transaction.AUTO_COMMIT ? copy(rows) : committed;
      check(lots, rows);
      check(Stores.layer(file), committed);
    }
    if (transaction != Transaction.AUTO_COMMIT) {
      transaction.close();
    }
    checkWithGdal(file, committed);
  }

  private void edit() throws IOException {
    Choice choice = choice(rows);
    int column = random.nextInt(COLUMNS);
    Object value = value(column);
    switch (random.nextInt(12)) {
      case 0, 1, 2, 3 -> lots.addFeatures(new ListFeatureCollection(type, newFeatures()));
      case 4, 5, 6 -> {
        lots.modifyFeatures(name(column), attribute(value), choice.filter);
        rows.stream().filter(choice.passes).forEach(row -> row.set(column, value));
      }
      case 7 -> {
        lots.removeFeatures(choice.filter);
        rows.removeIf(choice.passes);
      }
      case 8 -> {
        if (!rows.isEmpty()) {
          int at = random.nextInt(rows.size());
          lots.removeFeatures(FILTERS.id(Stores.features(lots).get(at).getIdentifier()));
          rows.remove(at);
        }
      }
      case 9 -> {
        rows.clear();
        lots.setFeatures(new CollectionFeatureReader(newFeatures(), type));
      }
      default -> write(choice, column);
    }
  }

  /** Through a writer: removes some features, changes some, leaves some unwritten, and adds one. */
  private void write(Choice choice, int column) throws IOException {
    try (var writer = store.getFeatureWriter("lots", choice.filter, lots.getTransaction())) {
      for (var each = rows.iterator(); each.hasNext(); ) {
        List<Object> row = each.next();
        if (choice.passes.test(row)) {
          assertThat(writer.hasNext()).isTrue();
          Object value = value(column);
          writer.next().setAttribute(column, attribute(value));
          int fate = random.nextInt(4);
          if (fate == 0) {
            writer.remove();
            each.remove();
          } else if (fate > 1) {
            writer.write();
            row.set(column, value);
          }
        }
      }
      assertThat(writer.hasNext()).isFalse();
      writer.next().setAttributes(newFeature().getAttributes());
      writer.write();
    }
  }

  private void check(SimpleFeatureSource layer, List<List<Object>> expected) throws IOException {
    for (Choice choice : List.of(new Choice(Filter.INCLUDE, row -> true), choice(expected))) {
      List<List<Object>> passing = expected.stream().filter(choice.passes).toList();
      Query query = new Query("lots", choice.filter);
      assertThat(DataUtilities.list(layer.getFeatures(query)).stream().map(RandomEditsTest::row))
          .containsExactlyElementsOf(passing);
      assertThat(layer.getCount(query)).isEqualTo(passing.size());
      assertThat(new Envelope(layer.getBounds(query))).isEqualTo(bounds(passing));
    }
  }

  /** GDAL takes the count and the box from the file's claims, and the window from its index. */
  private void checkWithGdal(Path file, List<List<Object>> expected) {
    String script =
        """
        import sys
        from osgeo import ogr
        source = ogr.Open(sys.argv[1])
        layer = source.GetLayer(0)
        print(layer.GetFeatureCount(), *layer.GetExtent())
        layer.SetSpatialFilterRect(0, 0, 6, 12)
        print(*sorted(f.GetField(1) or '-' for f in layer))
        """;
    Envelope box = bounds(expected);
    List<String> owners =
        expected.stream()
            .filter(row -> row.get(0) instanceof Envelope own && own.getMinX() <= 6)
            .map(row -> row.get(2) == null ? "-" : (String) row.get(2))
            .sorted()
            .toList();
    assertThat(owners).isNotEmpty();
    assertThat(Gdal.python(script, file).lines())
        .containsExactly(
            "%d %s %s %s %s"
                .formatted(
                    expected.size(), box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY()),
            String.join(" ", owners));
    if (file.toString().endsWith("gpkg")) {
      Gdal.validate(file);
    }
  }

  private Choice choice(List<List<Object>> among) {
    if (random.nextBoolean() || among.isEmpty()) {
      long n = random.nextInt(4);
      return new Choice(
          FILTERS.equals(FILTERS.property("n"), FILTERS.literal(n)),
          row -> Long.valueOf(n).equals(row.get(1)));
    }
    Envelope window = box();
    return new Choice(
        FILTERS.bbox(FILTERS.property(name(0)), new ReferencedEnvelope(window, null)),
        row -> row.get(0) instanceof Envelope own && own.intersects(window));
  }

  private List<SimpleFeature> newFeatures() {
    return Stream.generate(this::newFeature).limit(1 + random.nextInt(5)).toList();
  }

  private SimpleFeature newFeature() {
    Object[] row = new Object[COLUMNS];
    Arrays.setAll(row, this::value);
    rows.add(Arrays.asList(row));
    return SimpleFeatureBuilder.build(
        type, Stream.of(row).map(RandomEditsTest::attribute).toArray(), null);
  }

  private Object value(int column) {
    if (random.nextInt(8) == 0) {
      return null;
    }
    return switch (column) {
      case 0 -> box();
      case 1 -> random.nextInt(9) == 0 ? -1L << random.nextInt(50) : (long) random.nextInt(4);
      case 2 -> "aéЖ地".substring(random.nextInt(4)).repeat(1 + random.nextInt(5));
      case 3 -> random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      case 4 -> Date.valueOf(LocalDate.ofEpochDay(random.nextInt(30_000) - 9_000));
      default -> random.nextBoolean();
    };
  }

  /** On a small grid, so that boxes touch, of tenths, which no float holds. */
  private Envelope box() {
    int x = random.nextInt(8);
    int y = random.nextInt(8);
    return new Envelope(x + 0.1, x + 1.1 + random.nextInt(3), y + 0.1, y + 1.1 + random.nextInt(3));
  }

  private String name(int column) {
    return lots.getSchema().getDescriptor(column).getLocalName();
  }

  private static Object attribute(Object value) {
    return value instanceof Envelope box ? Jts.FACTORY.toGeometry(box) : value;
  }

  private static List<Object> row(SimpleFeature feature) {
    return feature.getAttributes().stream()
        .map(value -> value instanceof Geometry shape ? shape.getEnvelopeInternal() : value)
        .toList();
  }

  private static Envelope bounds(List<List<Object>> rows) {
    Envelope bounds = new Envelope();
    for (List<Object> row : rows) {
      if (row.get(0) instanceof Envelope box) {
        bounds.expandToInclude(box);
      }
    }
    return bounds;
  }

  private static List<List<Object>> copy(List<List<Object>> rows) {
    return new ArrayList<>(rows.stream().<List<Object>>map(ArrayList::new).toList());
  }
}
