package org.lapwing;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.lapwing.text.ValueText;
import org.lapwing.text.csv.CsvCells;

/** Imports point one way. */
class ArchitectureTest {
  /** From the bottom up. A package may use those on the lines above its own. */
  private static final List<List<String>> LEVELS =
      List.of(
          List.of("internal.axes"),
          List.of("model", "internal.index", "internal.geometry"),
          List.of("internal.crs", "internal.typed", "internal.approx", "internal.work"),
          List.of("internal.format", "internal.refine"),
          List.of("internal.store", "internal.filter"),
          List.of("internal.layer"),
          List.of("internal.result", "internal.saved"),
          List.of("internal.overlap"),
          List.of("internal.classes", "internal.select", "internal.coverage"),
          List.of(""),
          List.of("internal.draw"),
          List.of("app"));

  private static final String DRAW = "org.lapwing.internal.draw";

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(at -> isMain(at.asURI().toString()))
          .importPackages("org.lapwing");

  @Test
  void packagesUseOnlyThoseBelowThem() {
    List<String> upward =
        MAIN.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getPackageName().startsWith("org.lapwing"))
            .filter(use -> !part(use.getOriginClass()).equals(part(use.getTargetClass())))
            .filter(use -> level(use.getOriginClass()) <= level(use.getTargetClass()))
            .map(use -> use.getDescription())
            .toList();
    assertThat(MAIN).hasSizeGreaterThan(100);
    assertThat(upward).isEmpty();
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

  /**
   * They share with the library only how text is read and written, the names of structures, and the
   * map its drawing.
   */
  @Test
  void frontEndsUseThePublicApi() {
    noClasses()
        .that()
        .resideInAPackage("org.lapwing.app..")
        .and()
        .doNotHaveFullyQualifiedName("org.lapwing.app.cli.CommandIndexes")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.lapwing.internal..")
                .and(resideOutsideOfPackage("org.lapwing.internal.typed"))
                .and(resideOutsideOfPackage(DRAW))
                .and(not(belongToAnyOf(CsvCells.class, ValueText.class))))
        .check(MAIN);
  }

  @Test
  void onlyTheMapDraws() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.lapwing.app.map..", DRAW)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(DRAW)
        .check(MAIN);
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
                        .anyMatch(t -> t.getName().contains("lapwing.internal")))
            .map(member -> member.getFullName())
            .toList();
    assertThat(leaks).isEmpty();
  }

  private static boolean isMain(String location) {
    String file =
        location
            .substring(location.lastIndexOf("org/lapwing/"))
            .replaceFirst("(\\$.*)?\\.class$", ".java");
    return Files.exists(Path.of("src/main/java", file));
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
