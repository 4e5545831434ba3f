package org.lapwing.internal.io.postgis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.refusal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.Locations;
import org.lapwing.app.cli.Main;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.model.LayerOptions;
import org.lapwing.testing.Command;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.PostgisServer;
import org.locationtech.jts.geom.Envelope;

class ConnectingTest {
  private static final String PASSWORD = "s3cr@t:x+y";

  private static PostgisServer server;
  private static String place;

  @BeforeAll
  static void addUser() throws IOException {
    server = PostgisServer.shared();
    String database = server.newDatabase();
    server.sql(
        database,
        "CREATE ROLE reader LOGIN PASSWORD '"
            + PASSWORD
            + "'; CREATE TABLE dots AS SELECT ST_Point(1, 2) AS geom; CREATE TABLE secret AS TABLE dots; GRANT SELECT ON dots TO reader");
    place = "127.0.0.1:" + server.port() + "/" + database;
  }

  @Test
  void takesThePasswordFromTheEnvironmentOrFromPgpass(@TempDir Path folder) throws IOException {
    Path pgpass =
        Files.writeString(
            folder.resolve("pgpass"), "127.0.0.1:*:*:reader:" + PASSWORD.replace(":", "\\:"));
    for (Map.Entry<String, String> variable :
        Map.of("PGPASSWORD", PASSWORD, "PGPASSFILE", pgpass.toString()).entrySet()) {
      ProcessBuilder java =
          new ProcessBuilder(
              Path.of(System.getProperty("java.home"), "bin", "java").toString(),
              "-XX:TieredStopAtLevel=1",
              "-cp",
              System.getProperty("java.class.path"),
              Main.class.getName(),
              "info",
              "postgresql://" + place);
      java.environment().putAll(Map.of("PGUSER", "reader", variable.getKey(), variable.getValue()));
      Command info = Command.run(java);
      assertThat(info.out())
          .as(info.err())
          .startsWith("dots: Geometry, 1 feature")
          .doesNotContain("secret");
    }
  }

  @Test
  void namesTheCauseAndNeverThePassword() throws IOException {
    String url = "postgresql://reader:" + PASSWORD + "@" + place;
    assertThat(ok("overlaps", url).err())
        .contains("postgresql://reader@" + place)
        .doesNotContain("s3cr");
    try (Socket closed = new Socket();
        ServerSocket silent = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      closed.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
      Map<List<String>, String> causes =
          Map.of(
              List.of(url.replace("x+y", "")), "password authentication failed",
              List.of("postgresql://reader@" + place + "?password=s3cr"), "PGPASSWORD",
              List.of("postgresql://reader@" + place), "asks for a password",
              List.of(url + "none"), "does not exist",
              List.of(url + "?sslmode=require"), "SSL",
              List.of(url + "?socketFactory=x"), "parameter",
              List.of(url.replace(":" + server.port(), ":" + closed.getLocalPort())),
                  "no server answers",
              List.of(
                      url.replace(":" + server.port(), ":" + silent.getLocalPort())
                          + "?connect_timeout=1"),
                  "no server answers",
              List.of(url.replace("x+y", "/")), "%2F",
              List.of(url, "-o", url), "may create tables");
      causes.forEach(
          (words, cause) ->
              assertThat(refusal("overlaps", words)).contains(cause).doesNotContain("s3cr"));
    }
    assertThat(refusal("info", url, url)).doesNotContain("s3cr");
    assertThat(refusal("info", "PG:dbname=city password=s3cr"))
        .contains("postgresql://")
        .doesNotContain("s3cr");
    assertThat(Lapwing.run("info", url, url, "--debug").err()).doesNotContain("s3cr");
    assertThat(refusal("overlaps", url, "--stats", url))
        .contains("where a file is needed")
        .doesNotContain("s3cr");
  }

  @Test
  void theUrlComesBeforeTheEnvironment() {
    Map<String, String> environment =
        Map.of(
            "PGHOST",
            "::1",
            "PGPORT",
            "6000",
            "PGDATABASE",
            "a b",
            "PGUSER",
            "u",
            "PGSSLMODE",
            "require");
    assertThat(new ConnectionSettings(new DatabasePath("postgresql://"), environment).url())
        .isEqualTo("jdbc:postgresql://[::1]:6000/a+b");
    ConnectionSettings given =
        new ConnectionSettings(
            new DatabasePath("postgres://me%40x@h:7/d%3Fx?sslmode=verify-ca"), environment);
    assertThat(given.url()).isEqualTo("jdbc:postgresql://h:7/d%3Fx");
    assertThat(given.properties())
        .containsEntry("user", "me@x")
        .containsEntry("sslmode", "verify-ca");
  }

  @Test
  void checksTheCertificateOfAServerThatEncrypts(@TempDir Path folder) throws IOException {
    for (Path stem : List.of(server.folder().resolve("data/server"), folder.resolve("other"))) {
      String words =
          "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=127.0.0.1 -keyout \"$0.key\" -out \"$0.crt\" && chown --reference=\"$1\" \"$0.key\"";
      assertThat(Command.run("sh", "-c", words, stem, stem.getParent()).exit()).isZero();
    }
    String url = "postgresql://reader:" + PASSWORD + "@" + place + "?sslmode=";
    String own = "&sslrootcert=" + server.folder().resolve("data/server.crt");
    setTls("on");
    try {
      ok("info", url + "require");
      ok("info", url + "verify-full" + own);
      assertThat(refusal("info", url + "require&sslrootcert=" + folder.resolve("other.crt")))
          .contains("no trusted authority")
          .doesNotContain("s3cr");
      assertThat(refusal("info", url + "verify-ca&sslrootcert=" + folder.resolve("none.crt")))
          .contains("none.crt", "PGSSLROOTCERT");
    } finally {
      setTls("off");
    }
  }

  /** Returns when new sessions have the setting. */
  private static void setTls(String value) {
    server.sql("postgres", "ALTER SYSTEM SET ssl = " + value);
    do {
      server.sql("postgres", "SELECT pg_reload_conf()");
    } while (!server.sql("postgres", "SHOW ssl").contains(value));
  }

  @Test
  void opensAUri() {
    try (Layer dots =
        Layer.open(
            URI.create("postgresql://reader:s3cr%40t:x+y@" + place), LayerOptions.defaults())) {
      assertThat(dots.bounds()).isEqualTo(new Envelope(1, 1, 2, 2));
    }
    assertThat(Locations.of("postgresql://u:p@h/a b").toUri())
        .hasToString("postgresql://u@h/a%20b");
  }
}
