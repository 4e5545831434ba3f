package org.lapwing.internal.io.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Fits field names into a .dbf: 10 bytes each, and distinct even when letter case is ignored. */
final class DbfNames {
  private static final int MAX_BYTES = 10;

  private DbfNames() {}

  /** A name that fits is kept. The others are shortened, and numbered if they then collide. */
  static List<String> fit(List<String> names) {
    String[] fitted = new String[names.size()];
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < fitted.length; i++) {
      String name = names.get(i);
      if (name.equals(cut(name, MAX_BYTES)) && taken.add(name.toLowerCase(Locale.ROOT))) {
        fitted[i] = name;
      }
    }
    for (int i = 0; i < fitted.length; i++) {
      for (int number = 0; fitted[i] == null; number++) {
        String suffix = number == 0 ? "" : "_" + number;
        String name = cut(names.get(i), MAX_BYTES - suffix.length()) + suffix;
        if (taken.add(name.toLowerCase(Locale.ROOT))) {
          fitted[i] = name;
        }
      }
    }
    return Arrays.asList(fitted);
  }

  /** How many of the UTF-8 bytes fit into a width, in whole characters. */
  private static int fitting(byte[] utf8, int width) {
    int end = Math.min(utf8.length, width);
    while (end < utf8.length && (utf8[end] & 0xc0) == 0x80) {
      end--;
    }
    return end;
  }

  private static String cut(String name, int width) {
    byte[] utf8 = (name.isBlank() ? "field" : name).replaceAll("\\p{Cntrl}", "_").getBytes(UTF_8);
    return new String(utf8, 0, fitting(utf8, width), UTF_8).strip();
  }
}
