package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.query.select.Found;
import org.lapwing.internal.query.select.SelectEngine;
import org.lapwing.internal.query.select.SelectTotals;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.Range;
import org.lapwing.model.SelectSummary;
import org.lapwing.model.Selected;
import org.lapwing.model.Selected.ClassSize;
import org.locationtech.jts.geom.Coordinate;

/** Writes the selected features with their attributes, their crossings and their classes. */
public final class SelectWriter {
  private static final String SELECTED = "selected";
  private static final String CROSSINGS = "crossings";
  private static final String CLASSES = "selected_by_class";

  private final SelectEngine engine;
  private final FeatureSet features;
  private final List<Range> ranges;
  private final ResultFile file;
  private final CopiedAttributes attributes;
  private final Work work;
  private final ResultColumns<Hit> featureColumns;
  private final ResultColumns<Hit> crossingColumns;
  private final ResultColumns<ClassInRange> classColumns;
  private final ShapeLayers selected;
  private final ResultFile.Writer crossings;
  private final ResultFile.Writer classes;

  /** A selected feature and, for a transect, where it crosses. */
  private record Hit(Range range, int feature, double y) {}

  private record ClassInRange(Range range, ClassSize size) {}

  public SelectWriter(
      SelectEngine engine,
      List<Range> ranges,
      ResultFile file,
      CopiedAttributes attributes,
      Work work) {
    this.engine = engine;
    this.ranges = ranges;
    this.file = file;
    this.attributes = attributes;
    this.work = work;
    features = engine.features();
    featureColumns = hitColumns();
    featureColumns.addAll(
        featureColumns.renamed(attributes.fields(0, "")), hit -> attributes.of(hit.feature));
    int dimension = ShapeLayers.dimensionOf(features, file.sources());
    selected = new ShapeLayers(file, SELECTED, dimension, featureColumns.fields());
    crossingColumns = hitColumns().measure("y", Hit::y);
    crossings = file.layer(CROSSINGS, GeometryType.POINT, crossingColumns.fields());
    ClassColumn by = engine.by();
    classColumns =
        rangeColumns(ClassInRange::range)
            .add("class", by == null ? FieldType.TEXT : by.type(), row -> row.size.value())
            .add("count", FieldType.INTEGER, row -> row.size.count());
    classes = file.layer(CLASSES, GeometryType.NONE, classColumns.fields());
    if (by != null) {
      classes.create();
    }
  }

  /** Every layer that may be written. */
  public static List<String> layers(List<Range> ranges, boolean byClass) {
    List<String> layers = new ArrayList<>(ResultFile.family(SELECTED));
    if (ranges.stream().anyMatch(range -> range.kind() == Range.Kind.TRANSECT)) {
      layers.add(CROSSINGS);
    }
    if (byClass) {
      layers.add(CLASSES);
    }
    layers.add(ResultFile.PROBLEMS);
    return layers;
  }

  /** Searches, writes and commits. The observer is shown each answer too. */
  public SelectSummary write(boolean firstOnly, Consumer<? super Selected> observer) {
    Consumer<Found> sink =
        found -> {
          observer.accept(found);
          work.time(Phase.WRITE, () -> write(found));
        };
    SelectTotals totals = engine.search(ranges, firstOnly, sink, work);
    return totals.summary(file.commit(totals.problems()));
  }

  private void write(Found found) {
    Range range = found.range();
    int[] distinct = found.distinct();
    for (int from = 0; from < distinct.length; from += CopiedAttributes.BATCH) {
      int[] batch =
          Arrays.copyOfRange(
              distinct, from, Math.min(distinct.length, from + CopiedAttributes.BATCH));
      attributes.fetch(features, batch, work);
      selected.copy(
          features, batch, at -> featureColumns.values(new Hit(range, batch[at], Double.NaN)));
      work.advance(0);
    }
    for (int row = 0; row < found.size() && !Double.isNaN(found.y(row)); row++) {
      crossings.write(
          Jts.FACTORY.createPoint(new Coordinate(range.coordinates()[0], found.y(row))),
          crossingColumns.values(new Hit(range, found.rows[row], found.y(row))));
    }
    for (ClassSize size : found.classes()) {
      classes.write(null, classColumns.values(new ClassInRange(range, size)));
    }
  }

  private ResultColumns<Hit> hitColumns() {
    return rangeColumns(Hit::range).add("id", file.idType(), hit -> features.id(hit.feature));
  }

  /** The columns that tell the ranges apart, if they have numbers or names. */
  private <R> ResultColumns<R> rangeColumns(Function<R, Range> rangeOf) {
    boolean numbered = ranges.stream().anyMatch(range -> range.number() > 0);
    boolean named = ranges.stream().anyMatch(range -> !range.extent().name().isEmpty());
    return new ResultColumns<R>()
        .addIf(numbered, "query", FieldType.INTEGER, row -> (long) rangeOf.apply(row).number())
        .addIf(named, "extent", FieldType.TEXT, row -> rangeOf.apply(row).extent().name());
  }
}
