package org.lapwing.app.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.assertj.core.extractor.Extractors;
import org.junit.jupiter.api.Test;
import org.lapwing.app.arguments.ArgumentParser;
import org.lapwing.app.settings.SettingValues;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Against picocli, on random calls of every command. */
class PlainArgumentsTest {
  private static final List<String> WORDS =
      List.of(
          "a.gpkg",
          "a.gpkg",
          "1",
          "1",
          "2.5",
          "1e3",
          "0x10",
          "-1",
          "--",
          "-",
          "",
          " ",
          ",",
          "true",
          "overlaps",
          "gaps",
          "overlaps,problems",
          "OVERLAPS,,",
          "\"a,b\"",
          "'a'",
          "${user.home}",
          "@file",
          "a=b",
          "Csv",
          "--layer=a",
          "-qh",
          "postgresql://a:b@c/d",
          "\0",
          "null",
          "_NULL_");

  @Test
  void findsTheSameValuesOrNone() {
    Random random = new Random(1);
    int plainCalls = 0;
    for (String name : Main.COMMANDS) {
      Subcommand command = Main.command(name);
      List<OptionSpec> options = command.spec().options();
      for (int round = 0; round < 1000; round++) {
        List<String> call = new ArrayList<>(List.of(name));
        for (int words = random.nextInt(4); words > 0; words--) {
          OptionSpec option = options.get(random.nextInt(options.size()));
          call.add(option.names()[random.nextInt(option.names().length)]);
          List<String> fitting = List.of(option.paramLabel().split("\\|"));
          List<String> pool = random.nextBoolean() ? fitting : WORDS;
          if (option.arity().max() > 0 ^ random.nextInt(10) == 0) {
            call.add(pool.get(random.nextInt(pool.size())));
          }
        }
        if (random.nextInt(10) > 0) {
          call.add(random.nextBoolean() ? 1 : call.size(), "layer.shp");
        }
        String[] arguments = call.toArray(String[]::new);
        SettingValues plain = command.plainValues(arguments);
        if (plain != null) {
          ParseResult parsed = Main.parser(arguments).parseArgs(arguments).subcommand();
          assertThat(parsed.isUsageHelpRequested()).isFalse();
          assertThat(plain)
              .as("%s", call)
              .extracting("byName")
              .isEqualTo(Extractors.byName("byName").apply(ArgumentParser.values(parsed)));
          plainCalls++;
        }
      }
    }
    assertThat(plainCalls).isGreaterThan(3000);
  }
}
