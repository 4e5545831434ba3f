package org.lapwing.internal.output;

import static org.lapwing.internal.io.spi.CopiedRow.SOURCE_ID;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.transform.Ordinates;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.CopiedRow;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.UnreadableGeometry;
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
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Transfer;
import org.lapwing.model.WriteOptions;
import org.lapwing.text.FieldNames;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.MultiPolygon;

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

  private static final String PRIOR_ID = "prior_id";
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  private final CleanEngine engine;
  private final ResultFile file;
  private final Source source;
  private final Ordinates ordinates;
  private final Work work;

  public CleanWriter(CleanEngine engine, ResultFile file, Work work) {
    this.engine = engine;
    this.file = file;
    this.work = work;
    source = file.sources().get(0);
    ordinates = new Ordinates(source.crs(), source.crs());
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
          if (file.wants(CLEANED) || file.wants(REMOVED)) {
            copyRows();
          }
          writeTransfers();
        });
    if (file.wants(OVERLAPS)) {
      writeDisputes(options);
    }
    return engine.summary(file.commit(engine.problems()));
  }

  private void copyRows() {
    List<Field> fields = fields();
    Schema stored = source.table().schema();
    boolean splits =
        stored.geometryType() == GeometryType.POLYGON
            && engine.changes().stream()
                .anyMatch(change -> change.geometry().getNumGeometries() > 1);
    GeometryType type = splits ? GeometryType.MULTIPOLYGON : stored.geometryType();
    ResultFile.Writer cleaned = file.layer(CLEANED, type, fields, stored.declared());
    ResultFile.Writer removed =
        file.layer(REMOVED, stored.geometryType(), fields, stored.declared());
    (file.wants(CLEANED) ? cleaned : removed).create();
    ScanColumns columns = new ScanColumns();
    List<Integer> slots =
        IntStream.concat(IntStream.range(0, source.fields().size()), IntStream.of(source.idField()))
            .mapToObj(columns::add)
            .toList();
    Deque<FeatureChange> changes = new ArrayDeque<>(engine.changes());
    work.begin("Writing", source.table().estimatedSize(), 0.9);
    try (Rows rows = source.table().scan(null, columns.fields())) {
      CopiedRow unchanged = new CopiedRow(rows, slots, type, null);
      for (long row = 1; rows.next(); row++) {
        FeatureChange change =
            !changes.isEmpty() && changes.getFirst().fid() == rows.id()
                ? changes.removeFirst()
                : null;
        if (change == null) {
          cleaned.copy(unchanged);
        } else if (change.after().isEmpty()) {
          removed.copy(new CopiedRow(rows, slots, stored.geometryType(), null));
        } else {
          cleaned.copy(
              new CopiedRow(rows, slots, type, like(rows.geometry(), change.geometry(), type)));
        }
        if (row % ROWS_BETWEEN_CHECKS == 0) {
          work.advance(ROWS_BETWEEN_CHECKS);
        }
      }
    } catch (UnreadableGeometry e) {
      throw LapwingException.of(
          e,
          "%s\nA cleaned layer keeps every feature, and only a GeoPackage that is written from a GeoPackage can keep one that cannot be read.",
          e.getMessage());
    }
    if (!changes.isEmpty()) {
      throw ColumnReader.lost(source, changes.getFirst().fid());
    }
  }

  /**
   * A changed geometry, with the Z and M of the stored one, and its type where the layer has none.
   */
  private Geometry like(@Nullable Geometry stored, Geometry changed, GeometryType layerType) {
    Geometry lifted =
        stored != null && Ordinates.areIn(stored) ? ordinates.restore(stored, changed) : changed;
    return layerType == GeometryType.GEOMETRY && stored instanceof MultiPolygon
        ? GeometryType.MULTIPOLYGON.wrap(lifted)
        : lifted;
  }

  /**
   * The input's fields, and then the id. The id from an earlier cleaning keeps its values under
   * another name, which fits a shapefile.
   */
  private List<Field> fields() {
    Set<String> taken = new HashSet<>();
    source.fields().forEach(field -> taken.add(FieldNames.key(field.name())));
    List<Field> fields = new ArrayList<>();
    for (Field field : source.fields()) {
      String name = field.name();
      if (name.equalsIgnoreCase(SOURCE_ID)) {
        name = taken.add(PRIOR_ID) ? PRIOR_ID : FieldNames.numbered(PRIOR_ID, taken);
        work.warn(
            "%s has a field %s already. It is written as %s."
                .formatted(source.label(), field.name(), name));
      }
      fields.add(field.named(name));
    }
    fields.add(
        source.idField() == Source.FEATURE_ID
            ? new Field(SOURCE_ID, file.idType())
            : source.fields().get(source.idField()).named(SOURCE_ID));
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
