package example;

import java.nio.file.Path;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.model.OverlapOptions;

/**
 * Writes the overlaps of the layer in its first argument to its second, and prints their number.
 */
public final class FindOverlaps {
  private FindOverlaps() {}

  public static void main(String[] arguments) {
    try (Layer layer = Layer.open(Path.of(arguments[0]))) {
      Overlaps overlaps = Overlaps.of(layer, OverlapOptions.defaults());
      System.out.println(overlaps.writeTo(Path.of(arguments[1])).pairs());
    }
  }
}
