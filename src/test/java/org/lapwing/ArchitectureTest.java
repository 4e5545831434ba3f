package org.lapwing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md. They hold for every class alike. */
class ArchitectureTest {
  /** From the bottom up. A part may use those on the lines above its own. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("internal.axes", "internal.field"),
          List.of("model", "internal.index"),
          List.of("text", "internal.work", "internal.geom"),
          List.of("internal.crs"),
          List.of("internal.io", "internal.feature"),
          List.of("internal.store", "internal.load", "internal.query"),
          List.of("internal.output", "internal.saved"),
          List.of("internal.plan", "internal.render"),
          List.of("internal.report"),
          List.of(""),
          List.of("app"));

  private static final Path SOURCES = Path.of("src/main/java");

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(at -> isMain(at.asURI().toString()))
          .importPackages("org.lapwing");

  @Test
  void partsUseOnlyThoseBelowThem() {
    List<String> upward =
        MAIN.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getPackageName().startsWith("org.lapwing"))
            .filter(use -> !part(use.getOriginClass()).equals(part(use.getTargetClass())))
            .filter(use -> level(use.getOriginClass()) <= level(use.getTargetClass()))
            .map(use -> use.getOriginClass().getName() + " > " + use.getTargetClass().getName())
            .distinct()
            .toList();
    assertThat(MAIN).hasSizeGreaterThan(100);
    assertThat(upward).isEmpty();
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.(**)").should().beFreeOfCycles().check(MAIN);
  }

  @Test
  void indexesNeedOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("org.lapwing.internal.index..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.lapwing.internal.index..", "java..", "org.jspecify..")
        .check(MAIN);
  }

  @Test
  void enginesReadNothing() {
    forbid("org.lapwing.internal.query..", "..internal.io..", "..internal.load..", "..saved..");
  }

  @Test
  void frontEndsUseNothingInternal() {
    forbid("org.lapwing.app..", "org.lapwing.internal..");
  }

  @Test
  void onlyTheFormatsKnowAFormat() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.lapwing.internal.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..io.shapefile..",
            "..io.geopackage..",
            "..io.geojson..",
            "..io.csv..",
            "..io.zip..",
            "..io.flatgeobuf..",
            "..io.parquet..",
            "..io.postgis..",
            "..io.ogr..")
        .check(MAIN);
  }

  @Test
  void nothingIsCalledByReflection() {
    forbid("org.lapwing..", "java.lang.reflect..");
  }

  @Test
  void noTwoClassesShareAName() {
    assertThat(MAIN.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
        .filteredOn(name -> !name.equals("package-info"))
        .doesNotHaveDuplicates();
  }

  @Test
  void theLibraryNamesOptionsByTheirKeys() throws IOException {
    Pattern flag = Pattern.compile("\"[^\"\n]*(?<![\\w-])(--[a-z]|-o\\b)");
    List<Path> withFlags = new ArrayList<>();
    try (Stream<Path> files = Files.walk(SOURCES)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        if (flag.matcher(Files.readString(file)).find()) {
          withFlags.add(file);
        }
      }
    }
    assertThat(withFlags)
        .isNotEmpty()
        // The one class that runs another program gives it that program's flags.
        .filteredOn(file -> !file.endsWith("GdalPrograms.java"))
        .allMatch(file -> file.startsWith(SOURCES.resolve("org/lapwing/app")));
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> leaks =
        MAIN.stream()
            .filter(type -> List.of("", "model").contains(part(type)))
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream()
                        .anyMatch(t -> t.getName().matches("org\\.lapwing\\.(internal|text).*")))
            .map(member -> member.getFullName())
            .toList();
    assertThat(leaks).isEmpty();
  }

  private static void forbid(String users, String... used) {
    noClasses()
        .that()
        .resideInAPackage(users)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(used)
        .check(MAIN);
  }

  private static boolean isMain(String location) {
    String file =
        location
            .substring(location.lastIndexOf("org/lapwing/"))
            .replaceFirst("(\\$.*)?\\.class$", ".java");
    return Files.exists(SOURCES.resolve(file));
  }

  private static String part(JavaClass type) {
    return type.getPackageName().replaceFirst("^org\\.lapwing\\.?((internal\\.)?\\w*).*", "$1");
  }

  private static int level(JavaClass type) {
    return IntStream.range(0, LEVELS.size())
        .filter(level -> LEVELS.get(level).contains(part(type)))
        .findFirst()
        .orElseThrow(() -> new AssertionError("Give " + part(type) + " a level."));
  }
}
