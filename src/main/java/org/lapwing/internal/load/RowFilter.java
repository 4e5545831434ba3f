package org.lapwing.internal.load;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.feature.reproject.GeometryPreparer;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.Metric;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.filter.FilterParser;
import org.lapwing.internal.load.filter.FilteredLayer;
import org.lapwing.internal.load.filter.Term;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;
import org.locationtech.jts.geom.Geometry;

/** Applies a filter to the rows of a source. It reads only what the filter names. Thread-safe. */
final class RowFilter implements FilteredLayer {
  private final String text;
  private final Source source;
  private final List<Integer> fields = new ArrayList<>();
  private final Term condition;

  /** Whether the first of the fields is a view's id, which GDAL shows although it repeats. */
  private final boolean idIsField;

  /** Made for a filter that looks at geometry, since it may need the layer's bounds. */
  private @Nullable WorkingCrs workingCrs;

  private RowFilter(String text, Source source) {
    this.text = text;
    this.source = source;
    String shownId = source.table().shownIdField();
    idIsField = shownId != null;
    if (shownId != null) {
      fields.add(source.field(shownId, OptionKey.WHERE));
    }
    condition = FilterParser.parse(text, this);
  }

  static RowFilter parse(String text, Source source) {
    return new RowFilter(text, source);
  }

  /** The test of a cursor that is opened with these columns, to which it adds its own. */
  Predicate<Rows> on(ScanColumns columns) {
    return new Test(fields.stream().mapToInt(columns::add).toArray());
  }

  @Override
  public String name() {
    return source.table().schema().name();
  }

  @Override
  public String geometryColumn() {
    return source.table().geometryColumn();
  }

  @Override
  public boolean has(String name) {
    return name.equalsIgnoreCase(source.table().idColumn())
        || !FieldNames.matches(source.fields().stream().map(Field::name).toList(), name).isEmpty();
  }

  @Override
  public int field(String name) {
    fields.add(source.field(name, OptionKey.WHERE));
    return fields.size() - 1;
  }

  @Override
  public FieldType type(int field) {
    return source.type(fields.get(field));
  }

  @Override
  public Crs crs() {
    return source.crs();
  }

  @Override
  public Metric metric() {
    return workingCrs().metric();
  }

  @Override
  public Geometry place(Geometry geometry, Crs crs) {
    GeometryPreparer preparer = new GeometryPreparer(crs, workingCrs());
    try {
      return valid(Jts.packed(geometry), preparer);
    } catch (LapwingException e) {
      throw LapwingException.of(e, "A shape in the filter %s", e);
    }
  }

  private static Geometry valid(PackedGeometry shape, GeometryPreparer preparer) {
    ValidGeometry valid = preparer.prepare(shape).geometry();
    return valid == null ? Jts.FACTORY.createPolygon() : valid.toJts();
  }

  private WorkingCrs workingCrs() {
    if (workingCrs == null) {
      workingCrs = source.workingCrs();
    }
    return workingCrs;
  }

  /** The test of one cursor. */
  private final class Test implements Predicate<Rows> {
    private final int[] slots;
    private @Nullable GeometryPreparer preparer;

    Test(int[] slots) {
      this.slots = slots;
    }

    @Override
    public boolean test(Rows rows) {
      try {
        synchronized (condition) {
          return Boolean.TRUE.equals(condition.on(new Current(rows)));
        }
      } catch (IllegalArgumentException e) {
        throw LapwingException.of(
            e,
            "The filter \"%s\" fails on feature %s of %s: %s.",
            Excerpt.of(text),
            rows.id(),
            source.label(),
            e);
      }
    }

    /** Decodes each value once, however many terms ask for it. */
    private final class Current implements Row {
      private final Rows rows;
      private final @Nullable Object[] values = new Object[slots.length];
      private @Nullable Geometry repaired;

      Current(Rows rows) {
        this.rows = rows;
      }

      @Override
      public long id() {
        return idIsField && value(0) instanceof Number shown ? shown.longValue() : rows.id();
      }

      @Override
      public @Nullable Object value(int field) {
        if (values[field] == null) {
          Object value = ScanColumns.value(rows, slots[field]);
          values[field] = value instanceof Double real && real.isNaN() ? null : value;
        }
        return values[field];
      }

      @Override
      public @Nullable Geometry stored() {
        return rows.geometry();
      }

      @Override
      public @Nullable Geometry repaired() {
        PackedGeometry shape = repaired == null ? rows.shape() : null;
        if (shape != null) {
          preparer = preparer == null ? source.preparer(workingCrs()) : preparer;
          try {
            repaired = valid(shape, preparer);
          } catch (LapwingException e) {
            throw LapwingException.of(e, "Feature %s of %s %s", id(), source.label(), e);
          }
        }
        return repaired;
      }
    }
  }
}
