package org.lapwing.benchmark.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.app.ExtentText;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;

/** Times the library's answers in windows on an index that is already built. */
public final class WindowQueries {
  /** Enough for the JIT compiler. They are other windows than the timed ones. */
  private static final int WARM_UP_WINDOWS = 2000;

  private WindowQueries() {}

  /** Seeded windows, each over 1% of the bounds, as XMIN,YMIN,XMAX,YMAX. */
  static List<String> windows(Envelope bounds, int count) {
    Random random = new Random(count);
    double width = bounds.getWidth() / 10;
    double height = bounds.getHeight() / 10;
    List<String> windows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double x = bounds.getMinX() + random.nextDouble(9 * width);
      double y = bounds.getMinY() + random.nextDouble(9 * height);
      windows.add(Report.format("%.3f,%.3f,%.3f,%.3f", x, y, x + width, y + height));
    }
    return windows;
  }

  /**
   * Takes a layer and windows. Prints the mean seconds to count the pairs in a window and to list
   * them with their measures, and the pairs in all.
   */
  public static void main(String[] args) {
    List<Extent> timed = Stream.of(args).skip(1).map(ExtentText::parse).toList();
    try (Layer layer = Layer.open(Path.of(args[0]))) {
      OverlapIndex index = OverlapIndex.of(layer, OverlapOptions.defaults().withMinWidth(0));
      List<Extent> warmUp =
          windows(layer.bounds(), WARM_UP_WINDOWS).stream().map(ExtentText::parse).toList();
      ToLongFunction<Extent> counting = window -> index.find(window).count();
      ToLongFunction<Extent> listing = window -> index.find(window).toList().size();
      time(warmUp, counting);
      Timed counted = time(timed, counting);
      time(warmUp, listing);
      Timed listed = time(timed, listing);
      if (listed.pairs != counted.pairs) {
        throw new IllegalStateException("Listed " + listed + ", but counted " + counted);
      }
      System.out.println("seconds=" + counted.seconds);
      System.out.println("listing=" + listed.seconds);
      System.out.println("pairs=" + counted.pairs);
    }
  }

  private static Timed time(List<Extent> windows, ToLongFunction<Extent> question) {
    long start = System.nanoTime();
    long pairs = windows.stream().mapToLong(question).sum();
    return new Timed((System.nanoTime() - start) / 1e9 / windows.size(), pairs);
  }

  private record Timed(double seconds, long pairs) {}
}
