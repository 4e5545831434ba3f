package org.lapwing.testing;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A private PostGIS server in a temporary folder, on a port and a socket of its own. The socket
 * lets anyone in, and the port asks for a password.
 */
public final class PostgisServer implements AutoCloseable {
  private static PostgisServer shared;

  private final Path programs = programs();
  private final Path folder;
  private final int port;
  private int databases;

  /** Starts a server, with settings such as {@code shared_buffers=1GB}. */
  public PostgisServer(String... settings) throws IOException {
    Needs.require(programs != null, "PostGIS (postgresql-15-postgis-3)");
    folder = Files.createTempDirectory("postgis");
    if (isRoot()) {
      succeed(Command.run("chown", "postgres", folder));
    }
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    control(
        "initdb",
        "--no-sync",
        "--username=postgres",
        "--encoding=UTF8",
        "--locale=C",
        "--auth-local=trust",
        "--auth-host=scram-sha-256");
    Files.writeString(
        folder.resolve("data/postgresql.auto.conf"),
        "port=%s\nlisten_addresses='127.0.0.1'\nunix_socket_directories='%s'\nfsync=off\n%s\n"
            .formatted(port, folder, String.join("\n", settings)));
    control("pg_ctl", "--wait", "--log=" + folder.resolve("log"), "start");
    sql("template1", "CREATE EXTENSION postgis");
  }

  /** The server that all tests of this process use. */
  public static synchronized PostgisServer shared() throws IOException {
    if (shared == null) {
      shared = new PostgisServer();
      Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
    }
    return shared;
  }

  /** Creates an empty database that has PostGIS, and returns its name. */
  public synchronized String newDatabase() {
    String name = "city" + ++databases;
    sql("postgres", "CREATE DATABASE " + name + " STRATEGY file_copy");
    return name;
  }

  public int port() {
    return port;
  }

  /** The folder of the socket. */
  public Path folder() {
    return folder;
  }

  /** The URL of a database, for its owner. */
  public String url(String database) {
    return "postgresql://postgres@/" + database + "?host=" + folder + "&port=" + port;
  }

  /** The words that start {@code psql} on a database. */
  public List<String> psql(String database) {
    return List.of(
        programs.resolve("psql").toString(), "-XAtq", "--set=ON_ERROR_STOP=1", url(database));
  }

  /** Runs SQL, and returns the rows that it prints, with a bar between their cells. */
  public List<String> sql(String database, String sql) {
    ProcessBuilder psql =
        new ProcessBuilder(Stream.concat(psql(database).stream(), Stream.of("-c", sql)).toList());
    psql.environment().put("PGCLIENTENCODING", "UTF8");
    return succeed(Command.run(psql)).lines().toList();
  }

  /** Has GDAL copy the layers of a file into a database, with their ids. */
  public void load(String database, Object file, String... options) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                "ogr2ogr", "-preserve_fid", "-lco", "PRECISION=NO", "-lco", "GEOMETRY_NAME=geom"));
    Collections.addAll(
        words,
        "PG:dbname=%s user=postgres host=%s port=%s".formatted(database, folder, port),
        file);
    Collections.addAll(words, options);
    Gdal.run(words.toArray());
  }

  @Override
  public void close() {
    control("pg_ctl", "--wait", "--mode=immediate", "stop");
    succeed(Command.run("rm", "-r", folder));
  }

  /** PostgreSQL refuses to run as root. */
  private void control(String program, String... arguments) {
    List<String> words =
        new ArrayList<>(
            isRoot()
                ? List.of("setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups")
                : List.of());
    Collections.addAll(
        words, programs.resolve(program).toString(), "--pgdata=" + folder.resolve("data"));
    Collections.addAll(words, arguments);
    succeed(Command.run(new ProcessBuilder(words).directory(folder.toFile())));
  }

  private static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }

  private static String succeed(Command command) {
    if (command.exit() != 0) {
      throw new AssertionError(command.err() + command.out());
    }
    return command.out();
  }

  /** The programs of Debian's newest server that has PostGIS; null if there is none. */
  private static Path programs() {
    return IntStream.iterate(30, version -> version >= 15, version -> version - 1)
        .filter(
            version ->
                Files.exists(
                    Path.of("/usr/share/postgresql/" + version + "/extension/postgis.control")))
        .mapToObj(version -> Path.of("/usr/lib/postgresql/" + version + "/bin"))
        .findFirst()
        .orElse(null);
  }
}
