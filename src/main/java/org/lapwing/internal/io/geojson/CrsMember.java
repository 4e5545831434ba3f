package org.lapwing.internal.io.geojson;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.internal.crs.Crs;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;

/** The {@code crs} members of a file, which the GeoJSON of 2008 allowed and GDAL still writes. */
final class CrsMember {
  /** A name such as {@code urn:ogc:def:crs:EPSG:6.6:25832}, a link, or a member {@code code}. */
  private static final Pattern CODE =
      Pattern.compile(
          "(?i)(?:(?:epsg|esri)[:/]+(?:[\\d.]++[:/]++(?=\\d))?|\"code\":\"?)(\\d{1,9})");

  private static final Pattern OGC_NAME = Pattern.compile("(?i)CRS:?(84|83|27)");
  private static final Map<String, String> OGC_CODES =
      Map.of("84", "4326", "83", "4269", "27", "4267");

  private final String label;

  /** The code, or else the member's text. Empty until a member is met. */
  private String stated = "";

  CrsMember(String label) {
    this.label = label;
  }

  /** Takes a member as JSON text. */
  void add(String member) {
    if (member.equals("null")) {
      return;
    }
    Matcher code = CODE.matcher(member);
    Matcher name = OGC_NAME.matcher(member);
    String found =
        name.find()
            ? OGC_CODES.getOrDefault(name.group(1), "")
            : code.find() ? code.group(1) : member;
    if (!stated.isEmpty() && !stated.equals(found)) {
      throw LapwingException.of(
          "%s has features in different CRSs: %s and %s. Bring them into one, or split the file.",
          label, Excerpt.of(stated), Excerpt.of(found));
    }
    stated = found;
  }

  /** WGS 84 if the file states nothing, and none if what it states is not known. */
  Crs crs(Consumer<Message> warnings) {
    // 4979 is WGS 84 with heights.
    if (List.of("", "4326", "4979").contains(stated)) {
      return Crs.WGS84;
    }
    try {
      if (stated.matches("\\d{1,9}")) {
        return Crs.parse(stated);
      }
    } catch (LapwingException ignored) {
      // An unknown code gets the same warning as an unknown name.
    }
    warnings.accept(
        Message.of(
            "%s states a CRS that Lapwing does not know: %s. Give the CRS with %s.",
            label, Excerpt.of(stated), OptionKey.CRS));
    return Crs.NONE;
  }
}
