package org.lapwing.internal.io.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.FileSystem;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.LapwingException;

/**
 * A database in the place of a file, so that whatever takes a layer's file takes a database too. It
 * is in no file system, and so refuses to be used as an ordinary file. Its text has no password.
 *
 * <p>The URL is that of libpq: {@code postgresql://[user[:password]@][host][:port][/database]
 * [?name=value&...]}.
 */
public final class DatabasePath implements Path {
  private static final String SCHEME = "(?i)(?:jdbc:)?postgres(?:ql)?:";

  /** The user's part ends at the last @ before the parameters, since a password may hold one. */
  private static final Pattern URL =
      Pattern.compile(
          SCHEME
              + "//(?:(?<user>[^:/?]*)(?::(?<password>(?:(?!\\?\\w+=)[^/])*))?@)?"
              + "(?<host>\\[[\\da-f:.]+]|[\\w.%-]*)(?::(?<port>\\d+))?"
              + "(?:/(?<dbname>[^/?@]*))?(?:\\?(?<query>\\w+=[^&]*+(?:&\\w+=[^&]*+)*+))?");

  private static final int LONGEST = 2000;

  private final String shown;
  private final Map<String, String> parameters = new LinkedHashMap<>();

  /** Whether the text is meant as a database's address, well formed or not. */
  public static boolean isMeant(String text) {
    return text.matches("(?s)(" + SCHEME + "|pg:).*");
  }

  /** Parses a URL. An error never quotes it. */
  public DatabasePath(String url) {
    Matcher parts = URL.matcher(url);
    if (url.length() > LONGEST || !parts.matches()) {
      throw malformed();
    }
    for (String part : List.of("user", "password", "host", "port", "dbname")) {
      put(part, parts.group(part));
    }
    StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
    String given = parts.group("query");
    for (String pair : given == null ? new String[0] : given.split("&", -1)) {
      String name = pair.substring(0, pair.indexOf('=')).toLowerCase(Locale.ROOT);
      put(name, pair.substring(name.length() + 1));
      if (!name.endsWith("password")) {
        query.add(pair);
      }
    }
    String user = parts.group("user");
    int end = given == null ? url.length() : parts.start("query") - 1;
    shown =
        "postgresql://"
            + (user == null || user.isEmpty() ? "" : user + "@")
            + url.substring(parts.start("host"), end)
            + query;
  }

  /** A text, such as a command line's argument, without the password of any address in it. */
  public static String withoutPassword(String text) {
    return text.replaceAll("(?s)(" + SCHEME + "/*[^:/]*):.*@", "$1@")
        .replaceAll("(?is)((?:" + SCHEME + "|pg:).*?password\\s*=).*", "$1...");
  }

  /** What the URL says, under libpq's names: {@code host}, {@code dbname} and so on. */
  public Map<String, String> parameters() {
    return Map.copyOf(parameters);
  }

  private void put(String name, @Nullable String encoded) {
    if (encoded != null && !encoded.isEmpty()) {
      try {
        parameters.put(name, URLDecoder.decode(encoded.replace("+", "%2B"), UTF_8));
      } catch (IllegalArgumentException quotesThePassword) {
        throw malformed();
      }
    }
  }

  private static LapwingException malformed() {
    return new LapwingException(
        "A database's address has the form postgresql://[user@]host[:port]/database. In its parts, write / as %2F, @ as %40, ? as %3F and % as %25.");
  }

  private LapwingException noFile() {
    return new LapwingException(this + " is a database, where a file is needed. Name a file.");
  }

  @Override
  public String toString() {
    return shown;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof DatabasePath path && shown.equals(path.shown);
  }

  @Override
  public int hashCode() {
    return shown.hashCode();
  }

  @Override
  public int compareTo(Path other) {
    return shown.compareTo(other.toString());
  }

  @Override
  public URI toUri() {
    return URI.create(
        Pattern.compile("[^!#-;=?-\\[\\]_a-z~]+")
            .matcher(shown)
            .replaceAll(text -> URLEncoder.encode(text.group(), UTF_8).replace("+", "%20")));
  }

  @Override
  public boolean isAbsolute() {
    return true;
  }

  @Override
  public Path toAbsolutePath() {
    return this;
  }

  @Override
  public Path toRealPath(LinkOption... options) {
    return this;
  }

  @Override
  public Path normalize() {
    return this;
  }

  @Override
  public Path getFileName() {
    return this;
  }

  @Override
  public @Nullable Path getRoot() {
    return null;
  }

  @Override
  public @Nullable Path getParent() {
    return null;
  }

  @Override
  public int getNameCount() {
    return 1;
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int from, int to) {
    if (from != 0 || to != 1) {
      throw new IllegalArgumentException("A database's path has one name");
    }
    return this;
  }

  @Override
  public boolean startsWith(Path other) {
    return equals(other);
  }

  @Override
  public boolean endsWith(Path other) {
    return equals(other);
  }

  @Override
  public FileSystem getFileSystem() {
    throw noFile();
  }

  @Override
  public Path resolve(Path other) {
    throw noFile();
  }

  @Override
  public Path relativize(Path other) {
    throw noFile();
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    throw noFile();
  }
}
