package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.geotools.api.data.Parameter;
import org.geotools.api.feature.type.Name;
import org.geotools.process.ProcessFactory;
import org.junit.jupiter.api.Test;
import org.lapwing.app.process.LapwingProcessFactory;
import org.lapwing.testing.Lapwing;

/**
 * Holds the Java API, the commands' options and the processes to the listing of what is promised.
 */
class PublicApiTest {
  private static final Path PROMISED = Path.of("src/test/resources/org/lapwing/public-api.txt");
  private static final Path CURRENT = Path.of("target/public-api.txt");
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");
  private static final Pattern OPTION =
      Pattern.compile("(?m)^(?:  (-\\w), | {6})(--[\\w-]+)(=\\S+)?");
  private static final Pattern STRUCTURES = Pattern.compile("Force a structure: ([^.]+)");

  private final SortedSet<String> lines = new TreeSet<>();

  @Test
  void nothingPromisedIsGoneAndNothingNewIsUnlisted() throws Exception {
    addPackage("org.lapwing");
    addPackage("org.lapwing.model");
    COMMAND
        .matcher(Lapwing.ok("--help").out())
        .results()
        .forEach(name -> addCommand(name.group(1)));
    addProcesses(new LapwingProcessFactory());
    Files.write(CURRENT, lines);

    List<String> promised = Files.readAllLines(PROMISED);
    assertThat(promised.stream().filter(line -> !lines.contains(line)))
        .as("Users rely on these. Bring them back.")
        .isEmpty();
    assertThat(lines.stream().filter(line -> !promised.contains(line)))
        .as("Hide these, or promise them for good: copy %s to %s.", CURRENT, PROMISED)
        .isEmpty();
  }

  private void addPackage(String name) throws IOException, ClassNotFoundException {
    try (Stream<Path> files = Files.list(Path.of("src/main/java", name.split("\\.")))) {
      for (String file : files.map(path -> path.getFileName().toString()).toList()) {
        if (file.matches("\\w+\\.java")) {
          addType(Class.forName(name + "." + file.replace(".java", "")));
        }
      }
    }
  }

  private void addType(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return;
    }
    assertThat(type.isRecord()).as("%s is a record, which cannot grow", type).isFalse();
    String owner = "java " + type.getName();
    lines.add(owner + " is " + (type.isEnum() ? "enum" : Modifier.toString(type.getModifiers())));
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> parent != Object.class && !type.isEnum())
        .map(Type::getTypeName)
        .forEach(parent -> lines.add(owner + " extends " + shortened(parent)));
    Stream.of(type.getDeclaredFields()).forEach(field -> add(field, field.toGenericString()));
    Stream.of(type.getDeclaredConstructors()).forEach(maker -> add(maker, maker.toGenericString()));
    Stream.of(type.getDeclaredMethods())
        .filter(method -> !(type.isEnum() && method.getName().matches("values|valueOf")))
        .forEach(method -> add(method, method.toGenericString()));
    Stream.of(type.getDeclaredClasses()).forEach(this::addType);
  }

  private void add(Member member, String signature) {
    if ((member.getModifiers() & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
        && !member.isSynthetic()) {
      String owner = member.getDeclaringClass().getName();
      String own =
          signature
              .replace(" " + owner + ".", " ")
              .replaceAll("\\b(public|final|abstract|default|synchronized) ", "");
      lines.add("java " + owner + " has " + shortened(own));
    }
  }

  /** Other libraries' types keep their packages, since several have one of the same name. */
  private static String shortened(String signature) {
    return signature.replaceAll("\\b(java|org\\.lapwing)(\\.[a-z]+)*\\.(?=[A-Z])", "");
  }

  private void addCommand(String name) {
    String help = Lapwing.ok(name, "--help").out();
    String command = "command " + name + " ";
    OPTION
        .matcher(help)
        .results()
        .forEach(
            option -> {
              String value = option.group(3) == null ? "" : " VALUE";
              lines.add(command + option.group(2) + value);
              if (option.group(1) != null) {
                lines.add(command + option.group(1) + value);
              }
              if (option.group().contains("|")) {
                addChoices(command + option.group(2), option.group(3).substring(1));
              }
            });
    STRUCTURES
        .matcher(help)
        .results()
        .forEach(names -> addChoices(command + "--index", names.group(1)));
  }

  private void addChoices(String option, String choices) {
    Stream.of(choices.split("[|,\\s]+")).forEach(choice -> lines.add(option + " " + choice));
  }

  private void addProcesses(ProcessFactory factory) {
    for (Name name : factory.getNames()) {
      for (Parameter<?> input : factory.getParameterInfo(name).values()) {
        addParameter(name, input.isRequired() ? "needs" : "takes", input);
      }
      factory
          .getResultInfo(name, null)
          .values()
          .forEach(result -> addParameter(name, "returns", result));
    }
  }

  private void addParameter(Name process, String verb, Parameter<?> parameter) {
    lines.add(
        "process %s %s %s %s%s"
            .formatted(
                process,
                verb,
                parameter.key,
                parameter.type.getSimpleName(),
                parameter.maxOccurs == 1 ? "" : "..."));
  }
}
