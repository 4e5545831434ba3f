package org.lapwing.testing;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleSupplier;

/** An NTv2 file that a test spells out. Its shifts are from OSGB36 to a datum on GRS 80. */
public final class Ntv2File {
  private final ByteBuffer subgrids;
  private int count;

  public Ntv2File(ByteOrder order) {
    subgrids = ByteBuffer.allocate(1 << 16).order(order);
  }

  /**
   * Adds a square of nine by nine nodes. The first is the parent of the others.
   *
   * @param seconds gives the shift north and then the shift west, for one node after another
   */
  public Ntv2File add(double west, double south, double degrees, DoubleSupplier seconds) {
    text(subgrids, "SUB_NAME", "G" + count);
    text(subgrids, "PARENT", count++ == 0 ? "NONE" : "G0");
    text(subgrids, "CREATED", "");
    text(subgrids, "UPDATED", "");
    double[] bounds = {south, south + degrees, -west - degrees, -west, degrees / 8, degrees / 8};
    String[] names = {"S_LAT", "N_LAT", "E_LONG", "W_LONG", "LAT_INC", "LONG_INC"};
    for (int i = 0; i < bounds.length; i++) {
      text(subgrids, names[i]).putDouble(3600 * bounds[i]);
    }
    text(subgrids, "GS_COUNT").putInt(81).putInt(0);
    for (int node = 0; node < 81; node++) {
      subgrids
          .putFloat((float) seconds.getAsDouble())
          .putFloat((float) seconds.getAsDouble())
          .putLong(0);
    }
    return this;
  }

  public Path writeTo(Path file) throws IOException {
    ByteBuffer all = ByteBuffer.allocate(12 * 16 + subgrids.position()).order(subgrids.order());
    text(all, "NUM_OREC").putInt(11).putInt(0);
    text(all, "NUM_SREC").putInt(11).putInt(0);
    text(all, "NUM_FILE").putInt(count).putInt(0);
    text(all, "GS_TYPE", "SECONDS", "VERSION", "NTv2.0", "SYSTEM_F", "OLD", "SYSTEM_T", "NEW");
    text(all, "MAJOR_F").putDouble(6377563.396);
    text(all, "MINOR_F").putDouble(6356256.91);
    text(all, "MAJOR_T").putDouble(6378137);
    text(all, "MINOR_T").putDouble(6356752.314);
    text(all.put(subgrids.array(), 0, subgrids.position()), "END");
    return Files.write(file, all.array());
  }

  private static ByteBuffer text(ByteBuffer to, String... words) {
    Arrays.stream(words).forEach(word -> to.put("%-8s".formatted(word).getBytes(US_ASCII)));
    return to;
  }
}
