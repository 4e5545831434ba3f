package org.lapwing.internal.crs.grid;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.lapwing.internal.crs.definition.Definition;
import org.lapwing.internal.crs.definition.Ellipsoid;
import org.lapwing.internal.crs.definition.Registry;

/**
 * Reads the binary NTv2 format, in either byte order. A file is made of records of 16 bytes. It has
 * a header of 11, and so has each subgrid, whose nodes then follow from its south-east corner
 * westwards. Longitudes count to the west.
 */
final class Ntv2 {
  private static final int RECORD = 16;
  private static final int HEADER_RECORDS = 11;

  private final ByteBuffer bytes;

  private Ntv2(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  static boolean startsFile(ByteBuffer bytes) {
    return bytes.limit() >= RECORD
        && US_ASCII.decode(bytes.slice(0, 8)).toString().equals("NUM_OREC");
  }

  static ShiftGrid read(ByteBuffer bytes) {
    bytes.order(bytes.get(8) == HEADER_RECORDS ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
    return new Ntv2(bytes).grid();
  }

  private ShiftGrid grid() {
    if (integer(0) != HEADER_RECORDS) {
      throw new IllegalArgumentException("it is NTv2 as text, and not in the binary form (.gsb)");
    }
    double perDegree =
        switch (text(3)) {
          case "SECONDS" -> 3600;
          case "MINUTES" -> 60;
          case "DEGREES" -> 1;
          default -> throw new IllegalArgumentException("its unit of angles is unknown");
        };
    List<Subgrid> subgrids = new ArrayList<>();
    int header = HEADER_RECORDS;
    for (int i = 0; i < integer(2); i++) {
      Subgrid subgrid = subgrid(header, perDegree);
      subgrids.add(subgrid);
      header += HEADER_RECORDS + subgrid.columns() * subgrid.rows();
    }
    return new ShiftGrid(subgrids, datum(5, 7), datum(6, 9));
  }

  private Subgrid subgrid(int header, double perDegree) {
    double south = real(header + 4) / perDegree;
    double north = real(header + 5) / perDegree;
    double east = -real(header + 6) / perDegree;
    double west = -real(header + 7) / perDegree;
    double stepY = real(header + 8) / perDegree;
    double stepX = real(header + 9) / perDegree;
    int columns = (int) Math.rint((east - west) / stepX) + 1;
    int rows = (int) Math.rint((north - south) / stepY) + 1;
    int count = integer(header + 10);
    if ((long) columns * rows != count) {
      throw new IllegalArgumentException("a subgrid has not as many nodes as its bounds need");
    }
    int first = header + HEADER_RECORDS;
    Objects.checkFromIndexSize(first, count, bytes.limit() / RECORD);
    return new Subgrid(
        west,
        south,
        stepX,
        stepY,
        columns,
        rows,
        false,
        (axis, column, row) -> {
          int node = RECORD * (first + row * columns + columns - 1 - column);
          return (axis == 0 ? -bytes.getFloat(node + Float.BYTES) : bytes.getFloat(node))
              / perDegree;
        });
  }

  private GridDatum datum(int name, int axes) {
    double major = real(axes);
    double minor = real(axes + 1);
    if (!(minor > 6e6 && major >= minor && major < 7e6)) {
      return GridDatum.UNKNOWN;
    }
    Ellipsoid ellipsoid = new Ellipsoid(major, major == minor ? 0 : major / (major - minor));
    return new GridDatum(Registry.datumCode(Definition.key(text(name)), ellipsoid, 0), ellipsoid);
  }

  private int integer(int record) {
    return bytes.getInt(value(record));
  }

  private double real(int record) {
    return bytes.getDouble(value(record));
  }

  private String text(int record) {
    return US_ASCII.decode(bytes.slice(value(record), 8)).toString().trim();
  }

  /** A header's record has a name of eight bytes, and then its value. */
  private static int value(int record) {
    return RECORD * record + 8;
  }
}
