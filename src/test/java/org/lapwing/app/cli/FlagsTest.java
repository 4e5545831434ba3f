package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.lapwing.app.report.Flags;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

class FlagsTest {
  @ParameterizedTest
  @EnumSource(names = "HEAP", mode = EnumSource.Mode.EXCLUDE)
  void everyKeyIsWordedAsAFlagThatACommandTakes(OptionKey key) {
    String flag = Flags.worded(Message.of("%s", key));
    assertThat(Main.parser().getSubcommands().values())
        .anyMatch(command -> command.getCommandSpec().optionsMap().containsKey(flag));
  }
}
