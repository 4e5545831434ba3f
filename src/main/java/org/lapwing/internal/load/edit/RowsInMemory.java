package org.lapwing.internal.load.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.SequentialTable;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.io.spi.Table;
import org.locationtech.jts.geom.Envelope;

/** A table like another, with one more field, that holds whatever rows it was last given. */
final class RowsInMemory extends SequentialTable {
  private final Table like;
  private final Schema schema;
  private final Envelope bounds;
  private List<EditedRow> rows = List.of();

  RowsInMemory(Table like, Field more, Envelope bounds) {
    this.like = like;
    this.bounds = bounds;
    Schema own = like.schema();
    List<Field> fields = new ArrayList<>(own.fields());
    fields.add(more);
    schema =
        new Schema(own.name(), own.geometryType(), own.crs(), fields, own.epoch(), own.declared());
  }

  void hold(List<EditedRow> others) {
    rows = others;
  }

  @Override
  protected void forEach(@Nullable Envelope window, int[] fields, Consumer<StoredRow> action) {
    for (EditedRow row : rows) {
      Object[] values = Arrays.stream(fields).mapToObj(row.values()::get).toArray();
      action.accept(new StoredRow(row.fid(), row.geometry(), values, null));
    }
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return like.label();
  }

  @Override
  public String geometryColumn() {
    return like.geometryColumn();
  }

  @Override
  public @Nullable String idColumn() {
    return like.idColumn();
  }

  @Override
  public @Nullable String shownIdField() {
    return like.shownIdField();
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
    return new Envelope(bounds);
  }
}
