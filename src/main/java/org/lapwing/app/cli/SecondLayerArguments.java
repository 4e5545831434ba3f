package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.app.input.SpanText;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import picocli.CommandLine.Option;

/** What {@link LayerArguments} are to the first layer. */
final class SecondLayerArguments {
  @Option(
      names = "--layer-b",
      paramLabel = "NAME",
      description = "B's layer. Without B, another layer of A's file.")
  @Nullable String name;

  @Option(names = "--where-b", paramLabel = "ECQL", description = "B's filter.")
  @Nullable String where;

  @Option(names = "--crs-b", paramLabel = "CODE", description = "B's CRS.")
  @Nullable String crs;

  @Option(names = "--encoding-b", paramLabel = "NAME", description = "B's encoding.")
  @Nullable String encoding;

  @Option(names = "--id-b", paramLabel = "FIELD", description = "B's id field.")
  @Nullable String id;

  @Option(
      names = "--span-b",
      paramLabel = "LOW[,HIGH]",
      description = "B's fields for each --span, where they have other names.")
  List<String> spans = new ArrayList<>();

  /**
   * Opens the second layer, if there is one.
   *
   * @param firstSpans the spans of the first layer, which are this one's too unless it has its own
   */
  @Nullable Layer open(
      Path first, @Nullable Path second, LayerArguments shared, List<String> firstSpans) {
    if (second == null && name == null) {
      if (Stream.of(where, crs, encoding, id).anyMatch(Objects::nonNull) || !spans.isEmpty()) {
        throw new LapwingException(
            "The options that end in -b are for a second layer. Name its file, or give --layer-b.");
      }
      return null;
    }
    if (spans.stream().anyMatch(SpanText::hasRange)) {
      throw new LapwingException("--span-b names fields only. Give the range with --span.");
    }
    Path file = second == null ? first : second;
    try {
      LayerArguments.checkEncoding(file, encoding);
      return Layer.open(
          file,
          SpanText.withFields(
              shared.options(name, where, crs, encoding, id),
              spans.isEmpty() ? firstSpans : spans));
    } catch (LapwingException e) {
      throw e.replacing(OptionKey::ofSecondLayer);
    }
  }
}
