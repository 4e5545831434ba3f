package org.lapwing.internal.io.memory;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.SequentialTable;
import org.lapwing.internal.io.spi.StoredRow;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** A list of rows as a table. */
public final class HeldTable extends SequentialTable {
  private final Schema schema;
  private final String label;
  private final Envelope bounds;
  private final List<StoredRow> rows;

  /**
   * @param whole the box of the layer that the rows belong to, so that they are measured as it is
   * @param rows each with a value for every field
   */
  public HeldTable(Schema schema, String label, Envelope whole, List<StoredRow> rows) {
    this.schema = schema;
    this.label = label;
    this.rows = List.copyOf(rows);
    bounds = whole.copy();
    rows.stream()
        .map(StoredRow::geometry)
        .filter(Objects::nonNull)
        .map(Geometry::getEnvelopeInternal)
        .filter(box -> Double.isFinite(box.getArea()))
        .forEach(bounds::expandToInclude);
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return label;
  }

  @Override
  public List<Path> files() {
    return List.of();
  }

  @Override
  public long estimatedSize() {
    return rows.size();
  }

  @Override
  public Envelope bounds() {
    return bounds.copy();
  }

  @Override
  protected void forEach(@Nullable Envelope window, int[] fields, Consumer<StoredRow> action) {
    rows.forEach(row -> action.accept(row.select(fields)));
  }
}
