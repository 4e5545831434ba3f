package org.lapwing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps docs/licences.md in step with the libraries and the licence texts that the jar holds. */
class LicencesTest {
  private static final Path PAGE = Path.of("docs/licences.md");

  @Test
  void thePageListsEveryLibraryThatIsShipped() throws IOException {
    String pom = Files.readString(Path.of("pom.xml"));
    List<String> shipped =
        Pattern.compile("(?s)<dependency>.*?<artifactId>(.*?)</artifactId>.*?</dependency>")
            .matcher(pom.substring(0, pom.indexOf("<build>")))
            .results()
            .filter(dependency -> !dependency.group().matches("(?s).*<scope>(test|provided)<.*"))
            .map(dependency -> ":" + dependency.group(1) + "`")
            .toList();
    assertThat(shipped).contains(":jts-core`");
    assertThat(Files.readString(PAGE)).contains(shipped);
  }

  @Test
  void theTextsThatThePageNamesAreThoseInTheJar() throws IOException {
    String page = Files.readString(PAGE);
    List<String> named =
        Pattern.compile("(?m)(?:^\\| |`, )`([^`]+)(?=`)")
            .matcher(page.substring(page.indexOf("## Texts"), page.indexOf("## What the LGPL")))
            .results()
            .map(name -> name.group(1))
            .toList();
    try (Stream<Path> texts = Files.list(Path.of("src/main/resources/META-INF/licences"))) {
      assertThat(texts.map(text -> text.getFileName().toString()))
          .containsExactlyInAnyOrderElementsOf(named);
    }
  }
}
