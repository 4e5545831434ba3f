package org.lapwing.app.eclipse;

import static java.util.stream.Collectors.joining;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeSet;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.lapwing.testing.Built;

/** Lays out an Eclipse application from Maven's jars, the plug-in, and the package {@code host}. */
final class Installation {
  private static final String HOST = "org/lapwing/app/eclipse/host";
  private static final Map<String, String> STARTED =
      Map.of(
          "org.apache.felix.scr", "@2:start",
          "org.eclipse.equinox.common", "@2:start",
          "org.eclipse.equinox.event", "@2:start",
          "org.eclipse.core.runtime", "@start");

  private final Path folder;
  private final List<Path> jars;

  Installation(Path folder) throws IOException {
    this.folder = folder;
    String classpath = Files.readString(Built.file("workbench.classpath")).strip();
    jars = Arrays.stream(classpath.split(File.pathSeparator)).map(Path::of).toList();
    List<Path> bundles = new ArrayList<>(jars);
    bundles.removeAll(named("org.eclipse.osgi|.*\\.launcher|.*\\.namespace\\..*"));
    bundles.removeAll(named("osgi.annotation|animal-sniffer.*"));
    List<Path> batik = named("batik-.*|xml-apis-ext|xmlgraphics-commons");
    bundles.removeAll(batik);
    bundles.addAll(List.of(swt(), batik(batik), host(), Built.file("lapwing-eclipse-*.jar")));
    configure(bundles);
  }

  /** The command that starts the application. */
  List<String> command() {
    return List.of(
        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
        "-XX:TieredStopAtLevel=1",
        "-XX:+UseSerialGC",
        "-Duser.home=" + folder,
        "-cp",
        named(".*\\.launcher").get(0).toString(),
        "org.eclipse.equinox.launcher.Main",
        "-install",
        folder.toString(),
        "-data",
        folder.resolve("workspace").toString(),
        "-application",
        "org.lapwing.host.application",
        "-consoleLog",
        "-nosplash");
  }

  private void configure(List<Path> bundles) throws IOException {
    Properties config = new Properties();
    config.put("osgi.framework", "file:" + named("org.eclipse.osgi").get(0));
    config.put(
        "osgi.bundles",
        bundles.stream()
            .map(path -> "reference:file:" + path + STARTED.getOrDefault(artifact(path), ""))
            .collect(joining(",")));
    Path configuration = Files.createDirectories(folder.resolve("configuration"));
    try (OutputStream out = Files.newOutputStream(configuration.resolve("config.ini"))) {
      config.store(out, null);
    }
  }

  /** The host of SWT's fragment. It has no classes, and its pom is one that Maven cannot read. */
  private Path swt() throws IOException {
    try (JarFile fragment = new JarFile(named("org.eclipse.swt.gtk.*").get(0).toFile())) {
      String version = fragment.getManifest().getMainAttributes().getValue("Bundle-Version");
      return bundle("org.eclipse.swt", version, Map.of("Eclipse-ExtensibleAPI", "true"));
    }
  }

  /** Maven's Batik jars are not bundles. Eclipse's style sheets need them as one. */
  private Path batik(List<Path> parts) throws IOException {
    Set<String> packages = new TreeSet<>();
    for (Path part : parts) {
      try (JarFile jar = new JarFile(part.toFile())) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          if (entry.getName().matches("org/.*\\.class")) {
            packages.add(entry.getName().replaceFirst("/[^/]*$", "").replace('/', '.'));
          }
        }
      }
    }
    String exports =
        packages.stream()
            .map(name -> name + ";version=" + (name.startsWith("org.w3c") ? "1.3.0" : "1.19.0"))
            .collect(joining(","));
    String classpath = parts.stream().map(part -> "external:" + part).collect(joining(","));
    return bundle(
        "org.apache.batik.css",
        "1.19.0",
        Map.of("Export-Package", exports, "Bundle-ClassPath", classpath));
  }

  private Path host() throws IOException {
    Path bundle =
        bundle(
            "org.lapwing.host",
            "1.0.0",
            Map.of("Require-Bundle", "org.eclipse.core.runtime,org.eclipse.ui,org.lapwing"));
    Path classes = Files.createDirectories(bundle.resolve(HOST));
    try (Stream<Path> files = Files.list(Built.file("test-classes").resolve(HOST))) {
      for (Path file : files.toList()) {
        Files.copy(file, classes.resolve(file.getFileName()));
      }
    }
    Files.move(classes.resolve("plugin.xml"), bundle.resolve("plugin.xml"));
    return bundle;
  }

  private Path bundle(String name, String version, Map<String, String> headers) throws IOException {
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.putValue("Manifest-Version", "1.0");
    main.putValue("Bundle-ManifestVersion", "2");
    main.putValue("Bundle-SymbolicName", name + ";singleton:=true");
    main.putValue("Bundle-Version", version);
    headers.forEach(main::putValue);
    Path bundle = folder.resolve("plugins").resolve(name);
    Files.createDirectories(bundle.resolve("META-INF"));
    try (OutputStream out = Files.newOutputStream(bundle.resolve(JarFile.MANIFEST_NAME))) {
      manifest.write(out);
    }
    return bundle;
  }

  private List<Path> named(String pattern) {
    return jars.stream().filter(jar -> artifact(jar).matches(pattern)).toList();
  }

  private static String artifact(Path jar) {
    return jar.getFileName().toString().replaceFirst("-\\d.*", "");
  }
}
