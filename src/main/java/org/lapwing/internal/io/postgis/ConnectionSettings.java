package org.lapwing.internal.io.postgis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.lapwing.internal.io.spi.DatabasePath;
import org.lapwing.model.LapwingException;
import org.postgresql.jdbcurlresolver.PgServiceConfParser;

/**
 * Where and how to connect, chosen as {@code psql} chooses: by the URL, then by a service file,
 * then by the environment. The driver itself looks in {@code .pgpass} for a password that is
 * missing.
 */
final class ConnectionSettings {
  /** A setting's name in libpq's URLs, its environment variable, and its name in the driver. */
  private record Keyword(String name, String variable, String property) {}

  private static final List<Keyword> KEYWORDS =
      List.of(
          new Keyword("host", "PGHOST", "PGHOST"),
          new Keyword("port", "PGPORT", "PGPORT"),
          new Keyword("dbname", "PGDATABASE", "PGDBNAME"),
          new Keyword("user", "PGUSER", "user"),
          new Keyword("password", "PGPASSWORD", "password"),
          new Keyword("sslmode", "PGSSLMODE", "sslmode"),
          new Keyword("sslcert", "PGSSLCERT", "sslcert"),
          new Keyword("sslkey", "PGSSLKEY", "sslkey"),
          new Keyword("sslpassword", "", "sslpassword"),
          new Keyword("sslrootcert", "PGSSLROOTCERT", "sslrootcert"),
          new Keyword("channel_binding", "PGCHANNELBINDING", "channelBinding"),
          new Keyword("gssencmode", "PGGSSENCMODE", "gssEncMode"),
          new Keyword("connect_timeout", "PGCONNECT_TIMEOUT", "connectTimeout"),
          new Keyword("options", "PGOPTIONS", "options"),
          new Keyword("application_name", "PGAPPNAME", "ApplicationName"));

  private static final String USUAL_SOCKETS = "/var/run/postgresql";

  private final Properties properties = new Properties();
  private final String url;

  ConnectionSettings(DatabasePath database, Map<String, String> environment) {
    Map<String, String> given = new HashMap<>(database.parameters());
    Properties service =
        service(
            database,
            Objects.requireNonNullElse(
                given.remove("service"), environment.getOrDefault("PGSERVICE", "")));
    for (Keyword keyword : KEYWORDS) {
      Stream.of(
              given.remove(keyword.name),
              service.getProperty(keyword.property),
              service.getProperty(keyword.name),
              environment.get(keyword.variable))
          .filter(value -> value != null && !value.isEmpty())
          .findFirst()
          .ifPresent(value -> properties.setProperty(keyword.property, value));
    }
    if (!given.isEmpty()) {
      throw LapwingException.of(
          "%s has a parameter that Lapwing does not know. It takes service, %s.",
          database, KEYWORDS.stream().map(Keyword::name).toList());
    }
    properties.putIfAbsent("user", System.getProperty("user.name"));
    properties.putIfAbsent("ApplicationName", "Lapwing");
    properties.putIfAbsent("connectTimeout", "5");
    properties.put("loginTimeout", properties.getProperty("connectTimeout"));
    properties.put("tcpKeepAlive", "true");
    // Results come in binary from a statement's first run.
    properties.put("prepareThreshold", "-1");
    if (properties.remove("sslrootcert", "system")) {
      properties.put("sslfactory", "org.postgresql.ssl.DefaultJavaSSLFactory");
      properties.putIfAbsent("sslmode", "verify-full");
    }
    // As in psql, an authority that is named is asked. The driver would pass over it.
    if (properties.containsKey("sslrootcert") || properties.containsKey("sslfactory")) {
      properties.replace("sslmode", "require", "verify-ca");
    }
    url =
        "jdbc:postgresql://"
            + server(database)
            + "/"
            + URLEncoder.encode(take("PGDBNAME", properties.getProperty("user")), UTF_8);
  }

  /** The driver's URL, which has neither user nor password. */
  String url() {
    return url;
  }

  Properties properties() {
    return properties;
  }

  /** The host and port. A host that starts with a slash is the folder of a Unix socket. */
  private String server(DatabasePath database) {
    String port = take("PGPORT", "5432");
    if (!port.matches("[1-9]\\d{0,4}") || Integer.parseInt(port) > 65_535) {
      throw new LapwingException(
          "The port of " + database + " is no number from 1 to 65535. Correct it.");
    }
    String socket = "/.s.PGSQL." + port;
    String host =
        take("PGHOST", new File(USUAL_SOCKETS + socket).exists() ? USUAL_SOCKETS : "localhost");
    if (host.startsWith("/")) {
      properties.put("socketFactory", UnixSocketFactory.class.getName());
      properties.put("socketFactoryArg", host + socket);
      properties.put("sslmode", "disable");
      return "localhost:" + port;
    } else if (!host.matches("[\\w.-]+|\\[?[\\p{XDigit}:.]+]?")) {
      throw new LapwingException(
          "The host of " + database + " is no name of one server. Correct it.");
    }
    return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
  }

  private String take(String property, String otherwise) {
    return Objects.toString(properties.remove(property), otherwise);
  }

  private static Properties service(DatabasePath database, String name) {
    Properties found =
        name.isEmpty() ? new Properties() : PgServiceConfParser.getServiceProperties(name);
    if (found == null) {
      throw LapwingException.of(
          "The service %s, for %s, is in no pg_service.conf that Lapwing can read. Check its entry, and PGSERVICEFILE.",
          name, database);
    }
    return found;
  }
}
