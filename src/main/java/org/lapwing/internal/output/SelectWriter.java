package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.Field;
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
  private final boolean numbered;
  private final boolean named;
  private final ShapeLayers selected;
  private final ResultFile.Writer crossings;
  private final ResultFile.Writer classes;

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
    numbered = ranges.stream().anyMatch(range -> range.number() > 0);
    named = ranges.stream().anyMatch(range -> !range.extent().name().isEmpty());
    Field id = new Field("id", file.idType());
    selected =
        new ShapeLayers(
            file,
            SELECTED,
            ShapeLayers.dimensionOf(features, file.sources()),
            withCopies(fields(id)));
    crossings =
        file.layer(CROSSINGS, GeometryType.POINT, fields(id, new Field("y", FieldType.REAL)));
    ClassColumn by = engine.by();
    Field value = new Field("class", by == null ? FieldType.TEXT : by.type());
    classes =
        file.layer(
            CLASSES, GeometryType.NONE, fields(value, new Field("count", FieldType.INTEGER)));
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
    SelectTotals tally = engine.search(ranges, firstOnly, sink, work);
    return tally.summary(file.commit(tally.problems()));
  }

  private void write(Found found) {
    Range range = found.range();
    int[] distinct = found.distinct();
    for (int from = 0; from < distinct.length; from += CopiedAttributes.BATCH) {
      int[] batch =
          Arrays.copyOfRange(
              distinct, from, Math.min(distinct.length, from + CopiedAttributes.BATCH));
      Map<Integer, @Nullable Object[]> copied = attributes.fetch(features, batch);
      List<@Nullable Object[]> rows = new ArrayList<>();
      for (int feature : batch) {
        List<@Nullable Object> values = values(range, features.id(feature));
        values.addAll(Arrays.asList(Objects.requireNonNull(copied.get(feature))));
        rows.add(values.toArray());
      }
      selected.copy(features, batch, rows);
      work.advance(0);
    }
    for (int row = 0; row < found.size() && !Double.isNaN(found.y(row)); row++) {
      crossings.write(
          Jts.FACTORY.createPoint(new Coordinate(range.coordinates()[0], found.y(row))),
          values(range, features.id(found.rows[row]), found.y(row)).toArray());
    }
    found
        .classes()
        .forEach(c -> classes.write(null, values(range, c.value(), c.count()).toArray()));
  }

  /** Attributes keep their names, but for one that a column of the result has taken. */
  private List<Field> withCopies(List<Field> own) {
    List<Field> all = new ArrayList<>(own);
    List<Field> copies = attributes.fields(0, "");
    for (Field copy : copies) {
      String name = copy.name();
      if (hasField(own, name)) {
        do {
          name = "a_" + name;
        } while (hasField(copies, name));
      }
      all.add(new Field(name, copy.type()));
    }
    return all;
  }

  private static boolean hasField(List<Field> fields, String name) {
    return fields.stream().map(Field::name).anyMatch(name::equalsIgnoreCase);
  }

  private List<Field> fields(Field... own) {
    List<Field> fields = new ArrayList<>();
    if (numbered) {
      fields.add(new Field("query", FieldType.INTEGER));
    }
    if (named) {
      fields.add(new Field("extent", FieldType.TEXT));
    }
    fields.addAll(List.of(own));
    return fields;
  }

  private List<@Nullable Object> values(Range range, @Nullable Object... own) {
    List<@Nullable Object> values = new ArrayList<>();
    if (numbered) {
      values.add((long) range.number());
    }
    if (named) {
      values.add(range.extent().name());
    }
    values.addAll(Arrays.asList(own));
    return values;
  }
}
