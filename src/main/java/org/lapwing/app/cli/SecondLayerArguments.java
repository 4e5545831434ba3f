package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.app.SpanText;
import org.lapwing.model.LapwingException;
import picocli.CommandLine.Option;

/** What {@link LayerArguments} are to the first layer. */
final class SecondLayerArguments {
  private final LayerArguments layer = new LayerArguments();
  private boolean given;

  @Option(
      names = "--span-b",
      paramLabel = "LOW[,HIGH]",
      description = "B's fields for each --span, where they have other names.")
  List<String> spans = new ArrayList<>();

  @Option(
      names = "--layer-b",
      paramLabel = "NAME",
      description = "B's layer. Without B, another layer of A's file.")
  void name(String name) {
    given().name = name;
  }

  @Option(names = "--where-b", paramLabel = "ECQL", description = "B's filter.")
  void where(String where) {
    given().where = where;
  }

  @Option(names = "--crs-b", paramLabel = "CODE", description = "B's CRS.")
  void crs(String crs) {
    given().crs = crs;
  }

  @Option(names = "--encoding-b", paramLabel = "NAME", description = "B's encoding.")
  void encoding(String encoding) {
    given().encoding = encoding;
  }

  @Option(names = "--id-b", paramLabel = "FIELD", description = "B's id field.")
  void id(String id) {
    given().id = id;
  }

  /**
   * Opens the second layer, if there is one.
   *
   * @param firstSpans the spans of the first layer, which are this one's too unless it has its own
   */
  @Nullable Layer open(Path first, @Nullable Path second, List<String> firstSpans) {
    if (second == null && layer.name == null) {
      if (given || !spans.isEmpty()) {
        throw new LapwingException(
            "The options that end in -b are for a second layer. Name its file, or give --layer-b.");
      }
      return null;
    }
    if (spans.stream().anyMatch(span -> span.contains("="))) {
      throw new LapwingException("--span-b names fields only. Give the range with --span.");
    }
    try {
      return Layer.open(
          second == null ? first : second,
          SpanText.withFields(layer.options(), spans.isEmpty() ? firstSpans : spans));
    } catch (LapwingException e) {
      String message = String.valueOf(e.getMessage());
      throw new LapwingException(
          message.replaceAll("(?<= --)(layer|where|crs|encoding|id|span)\\b(?!-)", "$1-b"), e);
    }
  }

  private LayerArguments given() {
    given = true;
    return layer;
  }
}
