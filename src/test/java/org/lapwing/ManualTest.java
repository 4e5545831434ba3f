package org.lapwing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.lapwing.testing.Lapwing;

/** Runs the manual's examples, each page in its own copy of the sample data. */
class ManualTest {
  /**
   * A call on the sample data or its cleaned copy, and the output that the page shows below it, if
   * any.
   */
  private static final Pattern CALL =
      Pattern.compile(
          "(?m)^ {4}(?:bin/)?lapwing (?!view)(.*(?:sample-data/|--layer cleaned).*?)(?: > (\\S+))?\\n(?:\\n((?: {4}(?!#|bin/|lapwing).*\\n)+))?");

  private static final Pattern JAVA = Pattern.compile("(?s)```java\\n(.*?)```");
  private static final Pattern LINK = Pattern.compile("]\\((?!http)([^)#]*)(?:#([^)]+))?\\)");

  private static final String SCRIPT =
      """
      import java.nio.file.Path;
      import java.time.*;
      import java.util.*;
      import org.geotools.api.data.*;
      import org.geotools.api.util.ProgressListener;
      import org.geotools.data.simple.*;
      import org.geotools.data.util.DefaultProgressListener;
      import org.geotools.feature.NameImpl;
      import org.geotools.process.Process;
      import org.geotools.process.Processors;
      import org.lapwing.*;
      import org.lapwing.model.*;
      import org.locationtech.jts.geom.Geometry;
      import org.locationtech.jts.io.WKTReader;

      public class Script {
        public static void run(Path folder) throws Exception {
          %s
        }
      }
      """;

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      Stream<Path> others = Stream.of(Path.of("README.md"), Path.of("CHANGELOG.md"));
      return Stream.concat(others, docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  static List<Path> pagesWithCalls() throws IOException {
    // Installing shows a call in a folder of the user's own.
    return pagesWith(CALL, "installing.md");
  }

  static List<Path> pagesWithJava() throws IOException {
    // Eclipse's examples need a workbench, in which WorkbenchIT makes the same calls.
    return pagesWith(JAVA, "eclipse.md");
  }

  @ParameterizedTest
  @MethodSource("pagesWithCalls")
  void everyCallPrintsWhatThePageShows(Path page) throws IOException {
    copySampleData();
    for (MatchResult call : CALL.matcher(Files.readString(page)).results().toList()) {
      String printed = Lapwing.answered(Lapwing.words(call.group(1), folder)).out();
      if (call.group(2) != null) {
        Files.writeString(folder.resolve(call.group(2)), printed);
      }
      if (call.group(3) != null) {
        assertThat(printed.lines().map(String::strip))
            .as(call.group(1))
            .containsExactlyElementsOf(call.group(3).lines().map(String::strip).toList());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pagesWithJava")
  void everyJavaExampleCompilesAndRuns(Path page) throws Exception {
    copySampleData();
    String blocks =
        JAVA.matcher(Files.readString(page))
            .results()
            .map(block -> "{" + block.group(1).replace("Path.of(", "folder.resolve(") + "}")
            .collect(Collectors.joining());
    Path source = Files.writeString(folder.resolve("Script.java"), SCRIPT.formatted(blocks));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int exit =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", source.toString());
    assertThat(exit).as(errors.toString(UTF_8)).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Script").getMethod("run", Path.class).invoke(null, folder);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).as("%s in %s", link.group(), page).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").strip().replace(' ', '-'))
        .toList();
  }

  private static List<Path> pagesWith(Pattern example, String except) throws IOException {
    List<Path> found = new ArrayList<>();
    for (Path page : pages()) {
      if (!page.endsWith(except) && example.matcher(Files.readString(page)).find()) {
        found.add(page);
      }
    }
    return found;
  }

  private void copySampleData() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("sample-data"))) {
      for (Path file : files.toList()) {
        Files.copy(file, folder.resolve(file));
      }
    }
  }
}
