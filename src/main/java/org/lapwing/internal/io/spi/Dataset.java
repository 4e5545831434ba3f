package org.lapwing.internal.io.spi;

import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * The layers of a file. It holds nothing open: each table is closed by whoever opened it.
 *
 * @param label how messages name the file
 * @param featureLayers the layers that have geometry
 * @param attributeTables the tables that have attributes alone
 * @param opener opens one of either kind
 * @param aliases gives the listed name for another way to write it, and any other text as it is
 */
public record Dataset(
    String label,
    List<String> featureLayers,
    List<String> attributeTables,
    Function<String, Table> opener,
    UnaryOperator<String> aliases) {
  /** With one name for each layer. */
  public Dataset(
      String label,
      List<String> featureLayers,
      List<String> attributeTables,
      Function<String, Table> opener) {
    this(label, featureLayers, attributeTables, opener, name -> name);
  }

  /** The layers, followed by the tables. */
  public List<String> names() {
    return Stream.concat(featureLayers.stream(), attributeTables.stream()).toList();
  }

  /** Opens one of the layers or tables, by its exact name. */
  public Table open(String name) {
    if (!featureLayers.contains(name) && !attributeTables.contains(name)) {
      throw LapwingException.of(
          "%s has no layer %s. Choose one with %s.", label, name, OptionKey.LAYER);
    }
    return opener.apply(name);
  }
}
