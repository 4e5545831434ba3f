package org.lapwing.internal.output;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.Format.Capability;
import org.lapwing.internal.io.spi.FormerLayer;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

/**
 * Decides what a new result may replace: the file that the user named, and the layers of an earlier
 * result of the same name. It never replaces an input or a user's own layer, and refuses the call
 * if one of those is in the way.
 */
final class EarlierResult implements Destination.Replacement {
  private final Path file;
  private final ProtectedInputs inputs;
  private final Predicate<String> supersedes;
  private final List<String> own;

  /** Each layer's name without the prefix, by its name with it. */
  private final Map<String, String> plainNames = new LinkedHashMap<>();

  /** The layers of the command that wrote the named file, in a format of one layer a file. */
  private List<String> ofNamedFile = List.of();

  /**
   * @param main the new result's main layer
   * @param supersedes whether an earlier layer of this plain name may not stay beside the new ones
   */
  EarlierResult(
      Path file,
      String main,
      UnaryOperator<String> prefixed,
      Predicate<String> supersedes,
      ProtectedInputs inputs) {
    this.file = file;
    this.inputs = inputs;
    this.supersedes = supersedes;
    own =
        ResultLayers.RESULTS.stream()
            .filter(layers -> layers.get(0).equals(main))
            .findFirst()
            .orElseThrow();
    own.forEach(layer -> plainNames.put(prefixed.apply(layer), layer));
    // In a file of several layers, the results of different commands stand side by side.
    if (!Formats.can(file, Capability.ADD_LAYERS)) {
      ResultLayers.RESULTS.stream()
          .flatMap(layers -> layers.stream().skip(1))
          .forEach(layer -> plainNames.put(prefixed.apply(layer), layer));
    }
  }

  /** The names under which an earlier result may have layers, the main one first. */
  List<String> layers() {
    return List.copyOf(plainNames.keySet());
  }

  @Override
  public boolean removes(FormerLayer former, boolean inTheWay) {
    String layer = plainNames.getOrDefault(former.name(), "");
    boolean named = !former.isTable() && (layer.equals(own.get(0)) || former.file().equals(file));
    if (named) {
      ofNamedFile =
          ResultLayers.RESULTS.stream()
              .filter(layers -> ResultLayers.fits(layers.get(0), former.columns()))
              .flatMap(List::stream)
              .toList();
    }
    String input = inputs.within(former);
    boolean earlier =
        named
            ? inTheWay || !ofNamedFile.isEmpty()
            : (own.contains(layer) || ofNamedFile.contains(layer))
                && ResultLayers.fits(layer, former.columns());
    if (!inTheWay) {
      return input == null && earlier && supersedes.test(layer);
    }
    Message remedy =
        named
            ? Message.of("Choose another file with %s.", OptionKey.OUTPUT)
            : Message.of(
                "Choose another file with %s, or other names with %s.",
                OptionKey.OUTPUT, OptionKey.NAME);
    if (input != null) {
      throw LapwingException.of(
          "Writing %s would replace the input %s. %s", label(former), input, remedy);
    } else if (!earlier) {
      throw LapwingException.of(
          "%s is no earlier result, so not even %s replaces it. %s",
          label(former), OptionKey.OVERWRITE, remedy);
    }
    return true;
  }

  private static String label(FormerLayer former) {
    return former.file() + (former.isTable() ? " (layer " + former.name() + ")" : "");
  }
}
