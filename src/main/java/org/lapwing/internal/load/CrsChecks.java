package org.lapwing.internal.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.DatumLink;
import org.lapwing.internal.crs.transform.Transform;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Refuses layers whose CRS is in doubt. Each check is on the whole layer, whatever the extent and
 * the filter. The bounding boxes settle nearly every case, and features are read only for the rest.
 */
public final class CrsChecks {
  private static final Envelope DEGREES = new Envelope(-180.5, 360.5, -90.5, 90.5);

  /** Most lines and polygons of a layer are larger than this. */
  private static final double LEAST_METRES = 0.1;

  /** No datum shift moves a place by this many degrees. */
  private static final double SHIFT_DEGREES = 0.02;

  private static final int SAMPLES = 16;

  private CrsChecks() {}

  /** Checks the one layer of a question, or its two. */
  public static void require(List<Source> sources) {
    Source first = sources.get(0);
    if (first.table().spellingsOfWhole() != null) {
      return;
    }
    requirePossible(first);
    requireMeasurable(first);
    if (sources.size() > 1) {
      Source second = sources.get(1);
      requirePossible(second, second.crs(), OptionKey.CRS_B);
      if (first.bounds().isNull() || second.bounds().isNull()) {
        return;
      }
      requireBeside(second, first, OptionKey.CRS_B);
      requireBeside(first, second, OptionKey.CRS);
      requireShift(first, second);
    }
  }

  /** Refuses a layer whose coordinates cannot be in its CRS. */
  public static void requirePossible(Source layer) {
    requirePossible(layer, layer.crs(), OptionKey.CRS);
  }

  /**
   * Refuses a CRS from the options that differs from the one in the file, unless that one is in
   * doubt: it is missing or local, its datum is unknown, or the coordinates cannot be in it.
   */
  public static void requireNoContradiction(Source layer) {
    Crs own = layer.table().schema().crs();
    if (!own.isSameAs(layer.crs())
        && own.hasKnownDatum()
        && doubt(layer, own, OptionKey.CRS) == null) {
      throw LapwingException.of(
          "%s is in %s, but %s says %s. Leave out %s, or correct the file's CRS in a GIS.",
          layer.label(), own, OptionKey.CRS, layer.crs(), OptionKey.CRS);
    }
  }

  /** The reason for which a question would refuse the layer, or else any warning about its CRS. */
  public static List<Message> describe(Source source) {
    Message doubt = doubt(source, source.crs(), OptionKey.CRS);
    return doubt != null ? List.of(doubt) : notes(List.of(source));
  }

  /** Warnings for layers that have passed: that one lacks a CRS, and what follows from that. */
  public static List<Message> notes(List<Source> sources) {
    Source first = sources.get(0);
    Source last = sources.get(sources.size() - 1);
    if (!first.crs().isDefined()) {
      String beside =
          last.crs().isDefined() ? " It is laid over " + last.label() + " as it is." : "";
      return List.of(
          Message.of(
              "%s, so areas and lengths are in layer units.%s %s",
              lack(first),
              beside,
              fitsDegrees(first)
                  ? Message.of(
                      "Its coordinates look like degrees: if they are, use %s.",
                      OptionKey.CRS.with("EPSG:4326"))
                  : Message.of("Name its CRS with %s.", OptionKey.CRS)));
    }
    return last.crs().isDefined()
        ? List.of()
        : List.of(
            Message.of(
                "%s, and is taken to be in that of %s, whose box it meets. If it is not, name its CRS with %s.",
                lack(last), first.label(), OptionKey.CRS_B));
  }

  private static String lack(Source layer) {
    String fault = layer.crs().fault();
    return layer.label()
        + (fault.isEmpty() ? " has no CRS" : " has a CRS that cannot be read (" + fault + ")");
  }

  private static void requirePossible(Source layer, Crs crs, OptionKey option) {
    Message doubt = doubt(layer, crs, option);
    if (doubt != null) {
      throw new LapwingException(doubt);
    }
  }

  private static void requireMeasurable(Source layer) {
    try {
      layer.crs().metric(layer.bounds());
    } catch (LapwingException e) {
      throw LapwingException.of(e, "%s: %s", layer.label(), e);
    }
  }

  private static @Nullable Message doubt(Source layer, Crs crs, OptionKey option) {
    if (!crs.isDefined()) {
      return null;
    }
    if (!crs.canHold(layer.bounds())) {
      // The box from a spatial index may be wider than the features.
      Envelope box = new Envelope();
      forEachGeometry(layer, geometry -> box.expandToInclude(geometry.envelope()));
      if (!crs.canHold(box)) {
        return Message.of(
            "The coordinates of %s (x %.1f to %.1f, y %.1f to %.1f) cannot be in %s. Name its true"
                + " CRS with %s, or swap x and y if they are reversed.",
            layer.label(), box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY(), crs, option);
      }
    }
    return crs.isProjected() && fitsDegrees(layer) && isMostlyTiny(layer, crs)
        ? degrees(layer, crs, "most of its features would be smaller than 10 cm", option)
        : null;
  }

  private static Message degrees(Source layer, Crs crs, String evidence, OptionKey option) {
    return Message.of(
        "The coordinates of %s look like degrees: in %s, %s. Name its true CRS, as in %s.",
        layer.label(), crs, evidence, option.with("EPSG:4326"));
  }

  private static boolean fitsDegrees(Source layer) {
    return DEGREES.covers(layer.bounds());
  }

  private static boolean isMostlyTiny(Source layer, Crs crs) {
    double least = LEAST_METRES / crs.unit();
    long[] lead = {0};
    forEachGeometry(
        layer,
        geometry -> {
          Envelope box = geometry.envelope();
          double size = Math.max(box.getWidth(), box.getHeight());
          if (geometry.dimension() > 0 && size > 0) {
            lead[0] += size < least ? 1 : -1;
          }
        });
    return lead[0] > 0;
  }

  /** Checks a layer's CRS against the place where the other layer lies. */
  private static void requireBeside(Source layer, Source other, OptionKey option) {
    if (!layer.crs().isDefined()) {
      // Two layers that both lack a CRS share their coordinates, unless just one has degrees.
      boolean alike = !other.crs().isDefined() && fitsDegrees(layer) == fitsDegrees(other);
      if (!alike && !layer.bounds().intersects(other.bounds())) {
        throw LapwingException.of(
            "%s, and its coordinates lie apart from those of %s. Name its CRS with %s%s.",
            lack(layer),
            other.label(),
            option,
            other.crs().isDefined()
                ? ""
                : Message.of(", and that of the first with %s", OptionKey.CRS));
      }
      requirePossible(layer, other.crs(), option);
    } else if (layer.crs().isProjected()
        && fitsDegrees(layer)
        && (other.crs().isGeographic() || (other.crs().isProjected() && !fitsDegrees(other)))) {
      Envelope there = inDegrees(other);
      if (there.intersects(layer.bounds()) && !there.intersects(inDegrees(layer))) {
        String evidence = "it lies far from %s, which it meets in degrees".formatted(other.label());
        throw new LapwingException(degrees(layer, layer.crs(), evidence, option));
      }
    }
  }

  private static Envelope inDegrees(Source layer) {
    return Transform.between(layer.crs(), Crs.WGS84).apply(layer.bounds());
  }

  /** A shift between the datums must be known wherever features of the two layers may meet. */
  private static void requireShift(Source first, Source second) {
    DatumLink there = DatumLink.between(first.crs(), second.crs());
    Path grid = second.crs().grid();
    if (grid != null && !there.usesNamedGrid()) {
      throw there.isNeedless()
          ? LapwingException.of(
              "%s and %s need no datum shift, so the grid would have no effect. Leave out %s.",
              first.label(), second.label(), OptionKey.GRID)
          : LapwingException.of(
              "The grid %s is not for the datums of %s (%s) and %s (%s). Give %s one that is.",
              grid, first.label(), first.crs(), second.label(), second.crs(), OptionKey.GRID);
    }
    if (there.holdsEverywhere()) {
      return;
    }
    DatumLink back = DatumLink.between(second.crs(), first.crs());
    Envelope common =
        widened(there.degrees(first.bounds(), SAMPLES), SAMPLES)
            .intersection(widened(back.degrees(second.bounds(), SAMPLES), SAMPLES));
    if (there.holdsThroughout(common)) {
      return;
    }
    STRtree unshifted = new STRtree();
    outside(first, there, common).forEach(box -> unshifted.insert(box, box));
    for (Envelope box : unshifted.isEmpty() ? List.<Envelope>of() : outside(second, back, common)) {
      for (Object other : unshifted.query(box)) {
        Envelope place = box.intersection((Envelope) other);
        if (!there.holdsThroughout(place)) {
          Message options = Message.of("%s or %s", OptionKey.CRS, OptionKey.CRS_B);
          throw there.refusal(first.label() + " and " + second.label(), place, options);
        }
      }
    }
  }

  /** The boxes, in degrees, of the features in a region that reach beyond the known shifts. */
  private static List<Envelope> outside(Source layer, DatumLink link, Envelope region) {
    List<Envelope> boxes = new ArrayList<>();
    forEachGeometry(
        layer,
        geometry -> {
          if (!link.holdsThroughout(link.degrees(geometry.envelope(), 1))) {
            Envelope box = link.degrees(geometry);
            if (box.intersects(region)) {
              box.expandBy(SHIFT_DEGREES);
              boxes.add(box);
            }
          }
        });
    return boxes;
  }

  /** Allows for the shift, and for what lies between the samples that gave the box. */
  private static Envelope widened(Envelope box, int samples) {
    box.expandBy(SHIFT_DEGREES + box.getHeight() / samples);
    return box;
  }

  /** Visits the geometries that can be read and have finite coordinates. */
  private static void forEachGeometry(Source layer, Consumer<PackedGeometry> visitor) {
    try (Rows rows = layer.table().scan(null, new int[0])) {
      while (rows.next()) {
        PackedGeometry geometry;
        try {
          geometry = rows.shape();
        } catch (UnreadableGeometry e) {
          // LayerReader will refuse this feature, or list it.
          continue;
        }
        if (geometry != null
            && !geometry.isEmpty()
            && Double.isFinite(geometry.envelope().getArea())) {
          visitor.accept(geometry);
        }
      }
    }
  }
}
