package org.lapwing.internal.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.file.FileNames;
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
 *
 * <p>A layer such as {@code gaps} may be a part of the earlier result, or a result of its own. It
 * is taken for a part if it was last written at the same moment as the earlier main layer.
 */
final class EarlierResult implements Destination.Replacement {
  private final Path file;
  private final ProtectedInputs inputs;
  private final Predicate<String> supersedes;
  private final List<String> own;
  private final List<String> layers = new ArrayList<>();

  /** Each layer's name without the prefix, by its name with it. */
  private final Map<String, String> plainNames = new HashMap<>();

  /** The layers that go with the named file's, in a format of one layer a file. */
  private List<String> ofNamedFile = List.of();

  /** When the earlier main layer was written; null if there is none. */
  private @Nullable String written;

  /**
   * @param possible the layers that this command writes under any options, the main one first
   * @param supersedes whether an earlier layer of this plain name may not stay beside the new ones
   */
  EarlierResult(
      Path file,
      List<String> possible,
      UnaryOperator<String> prefixed,
      Predicate<String> supersedes,
      ProtectedInputs inputs) {
    this.file = file;
    this.inputs = inputs;
    this.supersedes = supersedes;
    own =
        ResultLayers.RESULTS.stream()
            .filter(result -> result.get(0).equals(possible.get(0)))
            .findFirst()
            .orElseThrow();
    // In a file of several layers, the results of different commands stand side by side. Elsewhere
    // the named file may have been any command's, with a sibling of the main layer's name.
    List<String> names = new ArrayList<>(own);
    if (Formats.can(file, Capability.ADD_LAYERS)) {
      possible.stream().filter(layer -> !own.contains(layer)).forEach(names::add);
    } else {
      ResultLayers.RESULTS.stream()
          .flatMap(List::stream)
          .distinct()
          .filter(layer -> own.indexOf(layer) <= 0)
          .forEach(names::add);
    }
    for (String name : names) {
      layers.add(prefixed.apply(name));
      plainNames.put(prefixed.apply(name), name);
    }
  }

  /**
   * The names under which an earlier result may have layers, as a {@link Destination} takes them.
   */
  List<String> layers() {
    return layers;
  }

  @Override
  public boolean removes(FormerLayer former, boolean inTheWay) {
    String layer = plainNames.getOrDefault(former.name(), "");
    boolean named =
        !former.isTable() && !FileNames.stem(former.file()).startsWith(FileNames.stem(file) + "_");
    boolean earlier = named ? isReplaceable(former, inTheWay) : isPart(former, layer, inTheWay);
    String input = inputs.within(former);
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

  /** For the named file, which an output asks about before its siblings. */
  private boolean isReplaceable(FormerLayer former, boolean inTheWay) {
    List<List<String>> results =
        ResultLayers.RESULTS.stream()
            .filter(result -> ResultLayers.fits(result.get(0), former.columns()))
            .toList();
    ofNamedFile = results.stream().flatMap(result -> result.stream().skip(1)).toList();
    written = results.isEmpty() ? null : former.written();
    return inTheWay || !results.isEmpty();
  }

  /** Whether a table or a sibling is a layer of the earlier result. */
  private boolean isPart(FormerLayer former, String layer, boolean inTheWay) {
    if (!ResultLayers.fits(layer, former.columns())) {
      return false;
    } else if (former.isTable() && layer.equals(own.get(0))) {
      // Every command writes problems, so that layer does not tell whose the others are.
      written = layer.equals(ResultFile.PROBLEMS) ? null : former.written();
      return true;
    }
    return inTheWay
        || own.indexOf(layer) > 0
        || ofNamedFile.contains(layer)
        || former.written().equals(written);
  }

  private static String label(FormerLayer former) {
    return former.file() + (former.isTable() ? " (layer " + former.name() + ")" : "");
  }
}
