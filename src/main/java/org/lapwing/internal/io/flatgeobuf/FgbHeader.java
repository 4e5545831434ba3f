package org.lapwing.internal.io.flatgeobuf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Envelope;

/**
 * The start of a FlatGeobuf file.
 *
 * @param type the code that all geometries have, as in well-known binary; 0 if each states its own
 * @param count the number of features; 0 if that is not known
 * @param nodeSize the children of a node in the index; 0 if there is no index
 */
record FgbHeader(
    String name,
    String description,
    int type,
    boolean hasZ,
    boolean hasM,
    List<FgbColumn> columns,
    long count,
    int nodeSize,
    Crs crs,
    @Nullable Double epoch) {
  static final int USUAL_NODE_SIZE = 16;

  /** A feature numbers its columns in two bytes. */
  static final int MAX_COLUMNS = 1 << 16;

  /** The fourth byte is the version, and the last one the patch level. */
  private static final byte[] MAGIC = {'f', 'g', 'b', 3, 'f', 'g', 'b', 0};

  private static final int NAME = 0;
  private static final int ENVELOPE = 1;
  private static final int TYPE = 2;
  private static final int HAS_Z = 3;
  private static final int HAS_M = 4;
  private static final int COLUMNS = 7;
  private static final int COUNT = 8;
  private static final int NODE_SIZE = 9;
  private static final int CRS = 10;
  private static final int DESCRIPTION = 12;

  private static final int CRS_ORGANISATION = 0;
  private static final int CRS_CODE = 1;
  private static final int CRS_WKT = 4;
  private static final int CRS_CODE_TEXT = 5;

  /** How GDAL states a coordinate epoch. */
  private static final Pattern WITH_EPOCH =
      Pattern.compile("(?s)COORDINATEMETADATA\\[(.*),\\s*EPOCH\\[(\\d{1,9}(?:\\.\\d*)?)]]");

  /** Where the header ends. Fails unless the file starts as it must. */
  static long end(RecordFile file, FileWindow in) {
    byte[] magic = in.upTo(0, MAGIC.length);
    if (magic.length < MAGIC.length || !Arrays.equals(magic, 0, 3, MAGIC, 0, 3)) {
      throw file.damaged("it does not start as a FlatGeobuf file does");
    } else if (magic[3] != MAGIC[3]) {
      throw LapwingException.of(
          "%s is FlatGeobuf of version %d, and Lapwing reads version 3. Convert it with ogr2ogr.",
          file.label(), magic[3]);
    }
    return MAGIC.length
        + Integer.BYTES
        + Integer.toUnsignedLong(in.slice(MAGIC.length, Integer.BYTES).getInt());
  }

  static FgbHeader read(RecordFile file, FileWindow in) {
    int start = MAGIC.length + Integer.BYTES;
    try {
      FlatTable header = FlatTable.root(in.slice(start, end(file, in) - start));
      Objects.checkIndex(header.length(header.vector(COLUMNS, Integer.BYTES)), MAX_COLUMNS + 1);
      FlatTable crs = header.table(CRS);
      String wkt = crs == null ? "" : crs.string(CRS_WKT);
      Matcher dated = WITH_EPOCH.matcher(wkt);
      boolean hasEpoch = dated.matches();
      return new FgbHeader(
          header.string(NAME),
          header.string(DESCRIPTION),
          header.unsignedByte(TYPE),
          header.unsignedByte(HAS_Z) != 0,
          header.unsignedByte(HAS_M) != 0,
          FgbColumn.list(header, COLUMNS),
          header.longInteger(COUNT),
          header.unsignedShort(NODE_SIZE, USUAL_NODE_SIZE),
          crs == null ? Crs.NONE : crs(crs, hasEpoch ? dated.group(1) : wkt),
          hasEpoch ? Double.valueOf(dated.group(2)) : null);
    } catch (IndexOutOfBoundsException e) {
      throw file.damaged("its header cannot be read");
    }
  }

  private static Crs crs(FlatTable stated, String wkt) {
    boolean registered = stated.string(CRS_ORGANISATION).matches("(?i)|EPSG|ESRI");
    return stated.string(CRS_CODE_TEXT).equals("CRS84")
        ? Crs.WGS84
        : Crs.ofWkt(wkt, registered ? stated.integer(CRS_CODE) : 0);
  }

  /** Returns the number of bytes. */
  int write(OutputStream file, Envelope bounds) throws IOException {
    FlatBuilder out = new FlatBuilder();
    int[] places =
        out.table(
            FlatBuilder.ROOT,
            4,
            bounds.isNull() ? 0 : 4,
            1,
            1,
            1,
            0,
            0,
            4,
            8,
            2,
            crs.isDefined() ? 4 : 0,
            0,
            4);
    out.buffer()
        .put(places[TYPE], (byte) type)
        .put(places[HAS_Z], (byte) (hasZ ? 1 : 0))
        .put(places[HAS_M], (byte) (hasM ? 1 : 0))
        .putLong(places[COUNT], count)
        .putChar(places[NODE_SIZE], (char) nodeSize);
    out.string(places[NAME], name);
    out.string(places[DESCRIPTION], description);
    if (!bounds.isNull()) {
      int start = out.vector(places[ENVELOPE], 4, Double.BYTES);
      PackedRtree.putBox(out.buffer(), start, bounds);
    }
    int vector = out.vector(places[COLUMNS], columns.size(), Integer.BYTES);
    for (int n = 0; n < columns.size(); n++) {
      columns.get(n).write(out, vector + Integer.BYTES * n);
    }
    if (crs.isDefined()) {
      // Without an organisation, the code is EPSG's.
      int[] system = out.table(places[CRS], 0, 4, 0, 0, 4);
      out.buffer().putInt(system[CRS_CODE], crs.epsg().orElse(0));
      out.string(
          system[CRS_WKT],
          epoch == null ? crs.wkt() : "COORDINATEMETADATA[" + crs.wkt() + ",EPOCH[" + epoch + "]]");
    }
    file.write(MAGIC);
    return MAGIC.length + out.flush(file);
  }
}
