package org.lapwing.internal.load;

import java.util.BitSet;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;

/**
 * Reads one more field, and no geometry, for the first layer of a set that is in memory already.
 */
public final class ColumnReader {
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  private ColumnReader() {}

  static ClassColumn classes(Source source, int field, FeatureSet features, Work work) {
    ClassColumn.Builder classes = new ClassColumn.Builder(source.type(field));
    read(source, field, features, classes::add, work);
    return classes.build();
  }

  /** Each feature's number, or NaN where it has none. */
  public static double[] numbers(Source source, int field, FeatureSet features, Work work) {
    DoubleStream.Builder numbers = DoubleStream.builder();
    read(
        source,
        field,
        features,
        value -> numbers.add(value instanceof Number number ? number.doubleValue() : Double.NaN),
        work);
    return numbers.build().toArray();
  }

  /** The features that pass the source's filter. */
  public static BitSet passing(Source source, FeatureSet features, Work work) {
    ScanColumns columns = new ScanColumns();
    Predicate<Rows> filter = source.filter(columns);
    BitSet passing = new BitSet();
    work.begin("Filtering", features.end(0), 0.2);
    visit(
        source,
        columns,
        features,
        (rows, feature) -> passing.set(feature, filter.test(rows)),
        work);
    return passing;
  }

  /** The error for a feature that is in memory, but no longer in its table. */
  public static LapwingException lost(Source source, long fid) {
    return LapwingException.of(
        "%s has lost its feature %d since it was read. Run this again.", source.label(), fid);
  }

  private static void read(
      Source source, int field, FeatureSet features, Consumer<@Nullable Object> taker, Work work) {
    ScanColumns columns = new ScanColumns();
    int slot = columns.add(field);
    work.begin("Reading " + source.fieldName(field), features.end(0), 0.2);
    visit(
        source,
        columns,
        features,
        (rows, feature) -> taker.accept(ScanColumns.value(rows, slot)),
        work);
  }

  private static void visit(
      Source source,
      ScanColumns columns,
      FeatureSet features,
      ObjIntConsumer<Rows> visitor,
      Work work) {
    try (Rows rows = source.table().scan(null, columns.fields())) {
      for (int feature = 0; feature < features.end(0); feature++) {
        do {
          if (!rows.next()) {
            throw lost(source, features.fid(feature));
          }
        } while (rows.id() != features.fid(feature));
        visitor.accept(rows, feature);
        if (feature % ROWS_BETWEEN_CHECKS == 0) {
          work.advance(ROWS_BETWEEN_CHECKS);
        }
      }
    }
  }
}
