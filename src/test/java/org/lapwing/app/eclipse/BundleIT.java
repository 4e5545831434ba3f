package org.lapwing.app.eclipse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.testing.Built;

class BundleIT {
  @Test
  void exportsEveryPackageThatThePublicApiLeadsTo() throws Exception {
    Set<Class<?>> reached = new HashSet<>();
    for (String entry : entries("lapwing-*.jar")) {
      if (entry.matches("org/lapwing/(model/)?[\\w$]+\\.class")) {
        Class<?> type = Class.forName(entry.replace(".class", "").replace('/', '.'));
        if (Modifier.isPublic(type.getModifiers())) {
          reach(type, reached);
        }
      }
    }
    List<String> needed = reached.stream().map(Class::getPackageName).distinct().sorted().toList();

    assertThat(needed).contains("org.lapwing", "org.geotools.api.feature.simple");
    try (JarFile bundle = new JarFile(Built.file("lapwing-eclipse-*.jar").toFile())) {
      assertThat(bundle.getManifest().getMainAttributes().getValue("Export-Package").split(","))
          .containsAll(needed)
          .noneMatch(name -> name.startsWith("org.lapwing.internal"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lapwing-*.jar", "lapwing-app.jar"})
  void eclipseStaysOutOfTheOtherJars(String jar) throws IOException {
    // GeoTools brings EMF, which needs no Eclipse.
    assertThat(entries(jar))
        .contains("org/lapwing/Layer.class")
        .doesNotContain("plugin.xml")
        .noneMatch(name -> name.matches("org/(osgi|eclipse(?!/emf)|lapwing/app/eclipse)/.+"));
  }

  private static List<String> entries(String jar) throws IOException {
    try (JarFile file = new JarFile(Built.file(jar).toFile())) {
      return file.stream().map(ZipEntry::getName).toList();
    }
  }

  /** Collects the types outside the JDK that a caller can come by, starting from one. */
  private static void reach(Type type, Set<Class<?>> reached) {
    Stream.Builder<Type> next = Stream.builder();
    if (type instanceof ParameterizedType generic) {
      Arrays.stream(generic.getActualTypeArguments()).forEach(next.add(generic.getRawType()));
    } else if (type instanceof WildcardType wildcard) {
      Arrays.stream(wildcard.getUpperBounds()).forEach(next);
      Arrays.stream(wildcard.getLowerBounds()).forEach(next);
    } else if (type instanceof GenericArrayType array) {
      next.add(array.getGenericComponentType());
    } else if (type instanceof Class<?> plain && plain.isArray()) {
      next.add(plain.getComponentType());
    } else if (type instanceof Class<?> plain
        && !plain.getModule().isNamed()
        && reached.add(plain)) {
      Arrays.stream(plain.getGenericInterfaces()).forEach(next.add(plain.getGenericSuperclass()));
      for (var method : plain.getMethods()) {
        next.add(method.getGenericReturnType());
        Arrays.stream(method.getGenericParameterTypes()).forEach(next);
        Arrays.stream(method.getExceptionTypes()).forEach(next);
      }
    }
    next.build().forEach(each -> reach(each, reached));
  }
}
