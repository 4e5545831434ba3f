package org.lapwing.internal.io.shapefile;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.PrimitiveIterator;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * An open shapefile. It holds the headers and the records' offsets; each cursor opens the files
 * anew, and fails if they have changed. Records that the .dbf marks as deleted are passed over.
 */
final class ShapefileTable implements Table {
  private final ComponentFile shp;
  private final List<ComponentFile> parts = new ArrayList<>();
  private final ReadWarnings warnings = new ReadWarnings();
  private final ShapeType type;
  private final RecordIndex index;
  private final @Nullable DbfRecords attributes;
  private final Schema schema;
  private volatile @Nullable Envelope bounds;

  ShapefileTable(ComponentFile shp, @Nullable Charset encoding) {
    this.shp = shp;
    parts.add(shp);
    try (ComponentReader in = new ComponentReader(shp)) {
      type = readType(in);
      index = RecordIndex.read(shp, in, sibling("shx"));
    }
    if (type == ShapeType.MULTIPATCH) {
      warnings.once("faces", "%s holds 3D surfaces; each face is read as a polygon.", label());
    }
    attributes = readAttributes(encoding);
    ComponentFile prj = sibling("prj");
    schema =
        new Schema(
            FileNames.stem(shp.path()),
            type.geometryType,
            prj == null ? Crs.NONE : Crs.ofWkt(prj.text()),
            attributes == null ? List.of() : attributes.fields);
  }

  private ShapeType readType(ComponentReader in) {
    if (shp.size() < ShapeType.HEADER_BYTES || in.bigInt(0) != ShapeType.FILE_CODE) {
      throw shp.damaged("it does not start with a shapefile's header");
    }
    ShapeType stated = ShapeType.of(in.littleInt(32));
    if (stated == null) {
      throw shp.damaged("its header has the unknown shape type " + in.littleInt(32));
    }
    return stated;
  }

  private @Nullable DbfRecords readAttributes(@Nullable Charset encoding) {
    ComponentFile dbf = sibling("dbf");
    if (dbf == null) {
      warnings.once("dbf", "%s has no .dbf beside it, and so no attributes.", label());
      return null;
    }
    DbfHeader header = DbfHeader.read(dbf);
    if (header.count() != index.size()) {
      throw LapwingException.of(
          "%s has %d records but %s has %d, so record %d is in only one. Get a matching pair of files.",
          dbf.label(),
          header.count(),
          label(),
          index.size(),
          Math.min(header.count(), index.size()));
    }
    return new DbfRecords(
        header, new DbfText(header, encoding, sibling("cpg"), warnings), warnings);
  }

  private @Nullable ComponentFile sibling(String extension) {
    ComponentFile part = shp.sibling(extension);
    if (part != null) {
      parts.add(part);
    }
    return part;
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return shp.label();
  }

  @Override
  public List<Path> files() {
    return parts.stream().map(ComponentFile::path).toList();
  }

  @Override
  public long estimatedSize() {
    return index.size();
  }

  /** Editors often leave the boxes in the header and in the records stale, so this is a pass. */
  @Override
  public Envelope bounds() {
    Envelope known = bounds;
    if (known == null) {
      try (Cursor all = new Cursor(LongStream.empty(), null, new int[0])) {
        known = all.bounds();
      }
      bounds = known;
    }
    return known.copy();
  }

  @Override
  public boolean isOutdated() {
    return parts.stream().anyMatch(ComponentFile::hasChanged);
  }

  @Override
  public void requireSpelling(String typed) {
    if (attributes != null) {
      attributes.text.requireSpelling(typed);
    }
  }

  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    return new Cursor(LongStream.range(0, index.size()), window, fields);
  }

  @Override
  public List<Rows> splits(int n, @Nullable Envelope window, int[] fields) {
    long size = index.size();
    return Rows.openAll(
        n, i -> new Cursor(LongStream.range(size * i / n, size * (i + 1) / n), window, fields));
  }

  @Override
  public Rows fetch(long[] ids, int[] fields) {
    return new Cursor(LongStream.of(ids).filter(id -> id >= 0 && id < index.size()), null, fields);
  }

  @Override
  public List<Message> warnings() {
    return warnings.list();
  }

  final class Cursor implements Rows {
    private final PrimitiveIterator.OfLong records;
    private final @Nullable Envelope window;
    private final int[] fields;
    private final ComponentReader shapes = new ComponentReader(shp);
    private final ShapeRecord geometry = new ShapeRecord(shp, shapes, index, type, warnings);
    private @Nullable ComponentReader cells;

    private int record = -1;

    Cursor(LongStream records, @Nullable Envelope window, int[] fields) {
      this.records = records.iterator();
      this.window = window;
      this.fields = fields.clone();
    }

    @Override
    public boolean next() {
      while (records.hasNext()) {
        record = (int) records.nextLong();
        if ((window == null || atRecord().box().intersects(window)) && !isDeleted()) {
          return true;
        }
      }
      return false;
    }

    @Override
    public long id() {
      return record;
    }

    @Override
    public @Nullable PackedGeometry shape() {
      return atRecord().shape();
    }

    @Override
    public @Nullable Geometry geometry() {
      return atRecord().geometry();
    }

    @Override
    public @Nullable Object value(int n) {
      return attributes == null ? null : attributes.read(cells(attributes), record, fields[n]);
    }

    /** Null without a .dbf. */
    @Nullable DbfRecords attributes() {
      return attributes;
    }

    /** The position in the schema of the n-th field that it reads. */
    int field(int n) {
      return fields[n];
    }

    /** A value for a copy into a shapefile. */
    @Nullable Object cell(int n) {
      return attributes == null ? null : attributes.stored(cells(attributes), record, fields[n]);
    }

    Envelope bounds() {
      Envelope all = new Envelope();
      for (record = 0; record < index.size(); record++) {
        Envelope box = atRecord().box();
        if (!all.covers(box) && Double.isFinite(box.getWidth()) && !isDeleted()) {
          all.expandToInclude(box);
        }
      }
      return all;
    }

    private boolean isDeleted() {
      return attributes != null && attributes.header.isDeleted(cells(attributes), record);
    }

    ShapeRecord atRecord() {
      geometry.moveTo(record);
      return geometry;
    }

    private ComponentReader cells(DbfRecords table) {
      if (cells == null) {
        cells = new ComponentReader(table.header.file());
      }
      return cells;
    }

    @Override
    public void close() {
      shapes.close();
      if (cells != null) {
        cells.close();
      }
    }
  }
}
