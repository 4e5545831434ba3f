package org.lapwing.internal.crs.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;

/**
 * A file of horizontal shifts from one datum to another, in NTv2 or PROJ's GeoTIFF. It is mapped
 * into memory, and only the nodes that are used are read. Thread-safe.
 */
public final class ShiftGrid {
  private static final int MOST_ROUNDS = 10;

  /** A hundredth of a millimetre, in degrees. */
  private static final double SETTLED = 1e-10;

  /** The files that have been opened, each with its state at that time. */
  private static final Map<Path, Map.Entry<List<?>, ShiftGrid>> OPEN = new ConcurrentHashMap<>();

  private final List<Subgrid> finestFirst;
  private final GridDatum source;
  private final GridDatum target;

  ShiftGrid(List<Subgrid> subgrids, GridDatum source, GridDatum target) {
    if (subgrids.isEmpty()) {
      throw new IllegalArgumentException("it holds no shifts of latitude and longitude");
    }
    finestFirst =
        subgrids.stream()
            .sorted(Comparator.comparingDouble(grid -> grid.stepX() * grid.stepY()))
            .toList();
    this.source = source;
    this.target = target;
  }

  /** Opens a file, or returns the grid that was opened before if the file has not changed. */
  public static ShiftGrid open(Path file) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      List<?> state = Arrays.asList(now.fileKey(), now.size(), now.lastModifiedTime());
      Map.Entry<List<?>, ShiftGrid> known = OPEN.get(file);
      if (known != null && known.getKey().equals(state)) {
        return known.getValue();
      }
      if (!now.isRegularFile() || now.size() > Integer.MAX_VALUE) {
        throw new IllegalArgumentException("it is no file of under 2 GB");
      }
      try (FileChannel channel = FileChannel.open(file)) {
        ByteBuffer bytes = channel.map(FileChannel.MapMode.READ_ONLY, 0, now.size());
        ShiftGrid grid = Ntv2.startsFile(bytes) ? Ntv2.read(bytes) : GeoTiffGrid.read(bytes, file);
        OPEN.put(file, Map.entry(state, grid));
        return grid;
      }
    } catch (NoSuchFileException e) {
      throw LapwingException.of(
          e,
          "Cannot read the grid %s: there is no such file. Check the path of %s.",
          file,
          OptionKey.GRID);
    } catch (AccessDeniedException e) {
      throw unreadable(file, "permission is denied", e);
    } catch (IndexOutOfBoundsException | ArithmeticException e) {
      throw unreadable(file, "it is cut short or damaged", e);
    } catch (IOException | IllegalArgumentException e) {
      throw unreadable(file, String.valueOf(e.getMessage()), e);
    }
  }

  static LapwingException unreadable(Path file, String cause, Exception failure) {
    return LapwingException.of(
        failure,
        "Cannot read the grid %s: %s. Replace it with a sound NTv2 file, or one of PROJ's GeoTIFF files.",
        file,
        cause);
  }

  /** What the file says of the datum that it shifts from. */
  public GridDatum source() {
    return source;
  }

  public GridDatum target() {
    return target;
  }

  /** Whether it has nodes in a box of degrees from Greenwich. */
  public boolean meets(Envelope degrees) {
    return finestFirst.stream()
        .anyMatch(
            grid -> {
              Envelope own =
                  new Envelope(
                      grid.west(),
                      grid.west() + grid.stepX() * (grid.columns() - 1),
                      grid.south(),
                      grid.south() + grid.stepY() * (grid.rows() - 1));
              own.translate(360 * Math.rint((degrees.centre().x - own.centre().x) / 360), 0);
              return own.intersects(degrees);
            });
  }

  /**
   * Shifts a longitude and latitude in radians from Greenwich. Returns false, and leaves the point
   * as it is, outside the grid.
   *
   * @param forward false to go from the target to the source
   */
  public boolean apply(double[] point, boolean forward) {
    double longitude = Math.toDegrees(point[0]);
    double latitude = Math.toDegrees(point[1]);
    double[] shift = shiftAt(longitude, latitude);
    if (shift == null) {
      return false;
    }
    // NADCON 5 is undone by its shift at the same place, in PROJ as in NOAA's own program.
    boolean iterates = !forward && !finestFirst.get(0).biquadratic();
    for (int round = 0; iterates && round < MOST_ROUNDS; round++) {
      double[] better = shiftAt(longitude - shift[0], latitude - shift[1]);
      if (better == null
          || Math.abs(better[0] - shift[0]) + Math.abs(better[1] - shift[1]) < SETTLED) {
        break;
      }
      shift = better;
    }
    point[0] += Math.toRadians(forward ? shift[0] : -shift[0]);
    point[1] += Math.toRadians(forward ? shift[1] : -shift[1]);
    return true;
  }

  /** No datum lies a degree from another, so such a value stands for none. */
  private double @Nullable [] shiftAt(double longitude, double latitude) {
    for (Subgrid grid : finestFirst) {
      if (grid.holds(longitude, latitude)) {
        double[] shift = {grid.shift(0, longitude, latitude), grid.shift(1, longitude, latitude)};
        return Math.abs(shift[0]) < 1 && Math.abs(shift[1]) < 1 ? shift : null;
      }
    }
    return null;
  }
}
