package org.lapwing.app.eclipse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.OptionKey;

class ParameterLabelsTest {
  @Test
  void usesTheLabelsThatThePluginDeclares() throws IOException {
    List<String> declared =
        Pattern.compile("<commandParameter id=\"(?!file)\\w+\" name=\"([^\"]+)\"")
            .matcher(Files.readString(Path.of("plugin.xml")))
            .results()
            .map(label -> "the parameter “" + label.group(1) + "”")
            .toList();
    assertThat(Stream.of(OptionKey.values()).map(key -> ParameterLabels.of(key, null)))
        .filteredOn(words -> words.startsWith("the parameter"))
        .hasSize(8)
        .containsExactlyInAnyOrderElementsOf(declared);
  }

  @Test
  void aDialogNamesItsOwnControls() {
    assertThat(ParameterLabels.of(OptionKey.LONG_EDGES, LongEdges.SHORT))
        .isEqualTo("the parameter “Long Edges” = short");
    assertThat(ParameterLabels.inDialog(OptionKey.LONG_EDGES, LongEdges.SHORT))
        .contains("“The short way, across 180°”", "“Long edges”");
  }

  @Test
  void anOptionThatIsNoParameterIsNamedInPlainWords() {
    assertThat(ParameterLabels.of(OptionKey.HEAP, "4g")).isEqualTo("the Java option -Xmx4g");
    assertThat(ParameterLabels.of(OptionKey.KEEP, null)).isEqualTo("the keep option");
  }
}
