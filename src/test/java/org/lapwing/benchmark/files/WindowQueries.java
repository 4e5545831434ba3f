package org.lapwing.benchmark.files;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.app.input.ExtentText;
import org.lapwing.model.Extent;
import org.lapwing.model.OverlapOptions;
import org.locationtech.jts.geom.Envelope;

/** Times the library's answers in windows on an index that is already built. */
public final class WindowQueries {
  /** So many other windows warm the JVM, and so many are timed: a few would end too soon. */
  private static final int WINDOWS = 10_000;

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
   * Takes a layer and the peer's windows. Prints the pairs in those, and the mean seconds to count
   * the pairs in a window and to list them with their measures.
   */
  public static void main(String[] args) {
    try (Layer layer = Layer.open(Path.of(args[0]))) {
      OverlapIndex index = OverlapIndex.of(layer, OverlapOptions.defaults().withMinWidth(0));
      ToLongFunction<Extent> counting = window -> index.find(window).count();
      ToLongFunction<Extent> listing = window -> index.find(window).toList().size();
      List<Extent> all =
          windows(layer.bounds(), 2 * WINDOWS).stream().map(ExtentText::parse).toList();
      Timed counted = time(all, counting);
      Timed listed = time(all, listing);
      if (listed.pairs != counted.pairs) {
        throw new IllegalStateException("Listed " + listed + ", but counted " + counted);
      }
      System.out.println("seconds=" + counted.seconds);
      System.out.println("listing=" + listed.seconds);
      System.out.println(
          "pairs=" + Stream.of(args).skip(1).map(ExtentText::parse).mapToLong(counting).sum());
    }
  }

  private static Timed time(List<Extent> windows, ToLongFunction<Extent> question) {
    windows.subList(0, WINDOWS).forEach(question::applyAsLong);
    long start = System.nanoTime();
    long pairs = windows.stream().skip(WINDOWS).mapToLong(question).sum();
    return new Timed((System.nanoTime() - start) / 1e9 / WINDOWS, pairs);
  }

  private record Timed(double seconds, long pairs) {}
}
