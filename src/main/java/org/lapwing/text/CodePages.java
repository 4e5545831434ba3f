package org.lapwing.text;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which a shapefile names the encoding of its text. */
public final class CodePages {
  public static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

  private static final Pattern ISO = Pattern.compile("(?:ISO)?8859(\\d{1,2})");
  private static final Pattern NUMBER =
      Pattern.compile("(?:ANSI|OEM|CP|CODEPAGE|WINDOWS|WIN|MS|IBM|DOS)*(\\d{3,5})");
  private static final Pattern LANGUAGE_BYTE = Pattern.compile("LDID(\\d{1,3})");

  private CodePages() {}

  /**
   * The encoding of a name such as {@code UTF8}, {@code ANSI 1250}, {@code 88591} or {@code SJIS}.
   * Null if it is unknown, or unfit for a .dbf because it does not extend ASCII.
   */
  public static @Nullable Charset named(String name) {
    String bare = name.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
    Matcher iso = ISO.matcher(bare);
    if (iso.matches()) {
      return first("ISO-8859-" + iso.group(1));
    }
    Matcher number = NUMBER.matcher(bare);
    if (number.matches()) {
      return numbered(Integer.parseInt(number.group(1)));
    }
    Matcher language = LANGUAGE_BYTE.matcher(bare);
    if (language.matches()) {
      return ofLanguageByte(Integer.parseInt(language.group(1)));
    }
    return switch (bare) {
      case "UTF8", "UTF8BOM", "UTF8SIG" -> StandardCharsets.UTF_8;
      // Windows writes these with its own additions.
      case "SJIS", "SHIFTJIS" -> numbered(932);
      case "GB2312", "GBK" -> numbered(936);
      case "EUCKR" -> numbered(949);
      case "BIG5" -> numbered(950);
      default -> first(name.strip(), name.strip().replaceAll("[ _]", "-"), bare);
    };
  }

  /** The encoding that byte 29 of a .dbf stands for; null for 0 and for an unknown one. */
  public static @Nullable Charset ofLanguageByte(int id) {
    return numbered(
        switch (id) {
          case 0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b -> 437;
          case 0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37 -> 850;
          case 0x03, 0x57, 0x58, 0x59 -> 1252;
          case 0x04 -> 10000;
          case 0x08, 0x17, 0x66 -> 865;
          case 0x13, 0x7b -> 932;
          case 0x1c, 0x6c -> 863;
          case 0x1f, 0x22, 0x23, 0x40, 0x64, 0x87 -> 852;
          case 0x24 -> 860;
          case 0x26, 0x65 -> 866;
          case 0x4d, 0x7a -> 936;
          case 0x4e, 0x79 -> 949;
          case 0x4f, 0x78 -> 950;
          case 0x50, 0x7c -> 874;
          case 0x67 -> 861;
          case 0x6a, 0x86 -> 737;
          case 0x6b, 0x88 -> 857;
          case 0x7d -> 1255;
          case 0x7e -> 1256;
          case 0x96 -> 10007;
          case 0x97 -> 10029;
          case 0xc8 -> 1250;
          case 0xc9 -> 1251;
          case 0xca -> 1254;
          case 0xcb -> 1253;
          case 0xcc -> 1257;
          default -> 0;
        });
  }

  /** By Windows's number for it. */
  private static @Nullable Charset numbered(int page) {
    if (page > 28590 && page <= 28606) {
      return first("ISO-8859-" + (page - 28590));
    }
    return switch (page) {
      case 0 -> null;
      case 65001 -> StandardCharsets.UTF_8;
      case 10000 -> first("x-MacRoman");
      case 10007 -> first("x-MacCyrillic");
      case 10029 -> first("x-MacCentralEurope");
      case 20866 -> first("KOI8-R");
      case 21866 -> first("KOI8-U");
      case 20932, 51932 -> first("EUC-JP");
      case 54936 -> first("GB18030");
      default -> first("windows-" + page, "cp" + page);
    };
  }

  private static @Nullable Charset first(String... names) {
    for (String name : names) {
      if (name.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(name)) {
        Charset charset = Charset.forName(name);
        boolean extendsAscii = new String(new byte[] {'A', ' '}, charset).equals("A ");
        return extendsAscii ? charset : null;
      }
    }
    return null;
  }
}
