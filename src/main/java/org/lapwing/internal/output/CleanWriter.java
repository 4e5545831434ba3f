package org.lapwing.internal.output;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.transform.Ordinates;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.ColumnReader;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.clean.CleanEngine;
import org.lapwing.internal.query.clean.FeatureChange;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.work.Work;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Transfer;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Geometry;

/**
 * Writes a cleaned layer. It copies the input row by row, and puts in the geometries that have
 * changed.
 */
public final class CleanWriter {
  /** The layer of the overlaps that are left for a person to judge. */
  public static final String OVERLAPS = "overlaps";

  private static final String CLEANED = "cleaned";
  private static final String REMOVED = "removed";
  private static final String CHANGES = "changes";
  private static final String SOURCE_ID = "source_id";
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  private final CleanEngine engine;
  private final ResultFile file;
  private final Source source;
  private final Work work;

  public CleanWriter(CleanEngine engine, ResultFile file, Work work) {
    this.engine = engine;
    this.file = file;
    this.work = work;
    source = file.sources().get(0);
  }

  /** Every layer that may be written under these options. */
  public static List<String> layers(CleanOptions options) {
    return CleanEngine.mayLeaveOverlaps(options)
        ? List.of(CLEANED, REMOVED, CHANGES, OVERLAPS, ResultFile.PROBLEMS)
        : List.of(CLEANED, REMOVED, CHANGES, ResultFile.PROBLEMS);
  }

  /** Writes and commits. */
  public CleanSummary write(WriteOptions options) {
    work.time(
        Work.Phase.WRITE,
        () -> {
          copyRows();
          writeTransfers();
        });
    if (file.wants(OVERLAPS)) {
      writeDisputes(options);
    }
    return engine.summary(file.commit(engine.problems()));
  }

  private void copyRows() {
    List<Field> fields = fields();
    GeometryType stored = source.table().schema().geometryType();
    boolean splits =
        engine.changes().stream().anyMatch(change -> change.geometry().getNumGeometries() > 1);
    ResultFile.Writer cleaned =
        file.layer(
            CLEANED,
            stored == GeometryType.POLYGON && splits ? GeometryType.MULTIPOLYGON : stored,
            fields);
    ResultFile.Writer removed = file.layer(REMOVED, stored, fields);
    cleaned.create();
    ScanColumns columns = new ScanColumns();
    IntStream.range(0, source.fields().size()).forEach(columns::add);
    int idSlot = columns.add(source.idField());
    Ordinates ordinates = new Ordinates(source.crs(), source.crs());
    Deque<FeatureChange> changes = new ArrayDeque<>(engine.changes());
    @Nullable Object[] values = new Object[fields.size()];
    work.begin("Writing", source.table().estimatedSize(), 0.9);
    try (Rows rows = source.table().scan(null, columns.fields())) {
      for (long row = 1; rows.next(); row++) {
        for (int field = 0; field < values.length - 1; field++) {
          values[field] = rows.storedValue(field);
        }
        values[values.length - 1] = ScanColumns.value(rows, idSlot);
        FeatureChange change =
            !changes.isEmpty() && changes.getFirst().fid() == rows.id()
                ? changes.removeFirst()
                : null;
        Geometry geometry = rows.geometry();
        if (change != null && !change.after().isEmpty()) {
          cleaned.write(
              geometry != null && Ordinates.areIn(geometry)
                  ? ordinates.restore(geometry, change.geometry())
                  : change.geometry(),
              values);
        } else {
          copy(geometry, rows.curves(), values, change == null ? cleaned : removed);
        }
        if (row % ROWS_BETWEEN_CHECKS == 0) {
          work.advance(ROWS_BETWEEN_CHECKS);
        }
      }
    }
    if (!changes.isEmpty()) {
      throw ColumnReader.lost(source, changes.getFirst().fid());
    }
  }

  private static void copy(
      @Nullable Geometry geometry,
      byte @Nullable [] curves,
      @Nullable Object[] values,
      ResultFile.Writer into) {
    if (geometry == null || curves == null) {
      into.write(geometry, values);
    } else {
      into.writeCurves(curves, geometry, values);
    }
  }

  /**
   * The input's fields, and then the id. The id from an earlier cleaning keeps its values under
   * another name.
   */
  private List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (Field field : source.fields()) {
      fields.add(
          field.name().equalsIgnoreCase(SOURCE_ID)
              ? new Field(source.table().schema().unusedName("prior_id"), field.type())
              : field);
    }
    fields.add(new Field(SOURCE_ID, file.idType()));
    return fields;
  }

  private void writeTransfers() {
    ResultColumns<Transfer> columns =
        new ResultColumns<Transfer>()
            .add("from_id", file.idType(), Transfer::fromId)
            .add("to_id", file.idType(), Transfer::toId)
            .add("reason", FieldType.TEXT, piece -> piece.reason().label())
            .measure("area_m2", Transfer::area);
    ResultFile.Writer layer = file.layer(CHANGES, GeometryType.MULTIPOLYGON, columns.fields());
    layer.create();
    engine.transfers().forEach(piece -> layer.write(piece.geometry(), columns.values(piece)));
  }

  private void writeDisputes(WriteOptions options) {
    CleanEngine.Disputes disputes = engine.disputes();
    OverlapEngine pairs =
        new OverlapEngine(
            disputes.features(), OverlapOptions.defaults().withMinWidth(0), null, 1, null, work);
    new OverlapWriter(
            pairs,
            file,
            new CopiedAttributes(file.sources(), options),
            false,
            disputes.isDispute(),
            row -> {},
            work)
        .write(List.of(disputes.features().region(Extent.everything(), work)));
  }
}
