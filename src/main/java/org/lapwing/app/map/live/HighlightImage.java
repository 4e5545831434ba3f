package org.lapwing.app.map.live;

import java.awt.AlphaComposite;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.RenderingHints;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.CleanPreview;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.WorkerTask;
import org.lapwing.app.map.widget.Theme;
import org.lapwing.model.Change;
import org.lapwing.model.Overlap;
import org.lapwing.model.Transfer;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/**
 * A transparent image of a view, on which overlaps, gaps, a preview and chosen features are
 * highlighted. For one thread.
 */
final class HighlightImage {
  /** A geometry that is fewer pixels across than this is marked by a dot. */
  private static final double SMALL = 12;

  /** An overlap that is thinner than this many pixels gets a halo. */
  private static final double THIN = 12;

  /** With more overlaps than this, outlines are thinner and dots are smaller. */
  private static final int CROWD = 150;

  private final BufferedImage image;
  private final Graphics2D g;
  private final Viewport view;
  private final Envelope box;
  private final ShapeWriter writer;
  private final WorkerTask task;

  HighlightImage(Viewport view, WorkerTask task) {
    this.view = view;
    this.task = task;
    box = view.box();
    image =
        new BufferedImage(view.deviceWidth(), view.deviceHeight(), BufferedImage.TYPE_INT_ARGB_PRE);
    g = Theme.smooth(image.getGraphics());
    g.scale(view.density(), view.density());
    writer = view.shapeWriter();
    writer.setDecimation(view.unit() / 2);
  }

  /** Highlights shared parts. Over the depth shading, only small ones are marked, as dots. */
  void overlaps(List<Geometry> shared, boolean overDepth) {
    boolean crowded = shared.size() > CROWD;
    if (!overDepth) {
      areas(shared, Theme.OVERLAP, crowded);
    }
    dots(shared, Theme.OVERLAP, crowded ? 2.6 : 4.5);
  }

  /** Small gaps are marked by diamonds, so that not only colour tells them from overlaps. */
  void gaps(List<Geometry> gaps) {
    boolean crowded = gaps.size() > CROWD;
    areas(gaps, Theme.GAP, crowded);
    diamonds(
        gaps.stream().map(Geometry::getEnvelopeInternal).toList(),
        Theme.GAP,
        Color.WHITE,
        crowded ? 3.3 : 5.6);
  }

  /**
   * Shows the pieces that change hands, under the new outlines that are large enough to be seen. A
   * dot marks each feature that could not be mended.
   */
  void preview(CleanPreview preview) {
    List<CleanPreview.Placed<Transfer>> pieces = preview.piecesNear(box);
    boolean crowded = pieces.size() > CROWD;
    for (CleanPreview.Placed<Transfer> piece : pieces) {
      if (!isSmall(piece.box())) {
        Geometry ground = piece.item().geometry();
        fill(g, ground, Theme.alpha(Theme.TRANSFER, 200));
        if (isThin(ground, 4)) {
          outline(ground, Theme.TRANSFER, crowded ? 3 : 7);
        } else {
          outline(ground, Theme.FEATURE_B, 1);
        }
      }
    }
    for (CleanPreview.Placed<Change> change : preview.outlinesNear(box)) {
      if (!isSmall(change.box())) {
        outline(change.item().geometry(), Theme.ACCENT, crowded ? 1 : 1.6);
      }
    }
    diamonds(
        pieces.stream().map(CleanPreview.Placed::box).toList(),
        Theme.TRANSFER,
        Theme.ACCENT,
        crowded ? 3.3 : 5.6);
    dots(
        preview.unmended().stream()
            .<Geometry>flatMap(problem -> Stream.ofNullable(problem.place()))
            .toList(),
        Theme.OVERLAP,
        4.5);
  }

  /** The neighbours of a chosen gap. They are painted first, so that they hide no other fault. */
  void neighbours(List<Drawing.Feature> features) {
    for (Drawing.Feature neighbour : features) {
      fill(g, neighbour.geometry(), Theme.alpha(Theme.FEATURE_B, 48));
      outline(neighbour.geometry(), Theme.FEATURE_B, features.size() > CROWD ? 1 : 2.2);
    }
  }

  void inSector(List<Geometry> features) {
    List<Geometry> large = features.stream().filter(feature -> !isSmall(feature)).toList();
    tint(large, Theme.alpha(Theme.SECTOR, 70));
    large.forEach(feature -> outline(feature, Theme.SECTOR, 1));
    dots(features, Theme.SECTOR, features.size() > 4 * CROWD ? 2 : 3.6);
  }

  /** Outlines the features of a group. */
  void group(List<Geometry> members) {
    boolean crowded = members.size() > CROWD;
    members.stream()
        .filter(member -> !isSmall(member))
        .forEach(member -> outline(member, Theme.GROUP, crowded ? 1 : 2));
    dots(members, Theme.GROUP, crowded ? 2.6 : 4.5);
  }

  /** The first outline is wider, so that both show where they coincide. */
  void chosen(MapState.Chosen chosen) {
    List<Geometry> features = chosen.features().stream().map(Drawing.Feature::geometry).toList();
    if (chosen.group().isPresent()) {
      return;
    }
    if (chosen.place().isPresent()) {
      group(features);
      chosenPlace(chosen.place().get().geometry());
      return;
    }
    if (chosen.gap().isPresent()) {
      chosenGap(chosen.gap().get().geometry());
      return;
    }
    if (chosen.change().isPresent()) {
      chosenChange(features, chosen.change().get().geometry());
      return;
    }
    for (Geometry feature : features) {
      fill(g, feature, Theme.alpha(Color.WHITE, 150));
      outline(feature, Color.WHITE, 7.5);
    }
    for (int side = 0; side < features.size(); side++) {
      Color colour = side == 0 ? Theme.FEATURE_A : Theme.FEATURE_B;
      fill(g, features.get(side), Theme.alpha(colour, 48));
      outline(features.get(side), colour, side == 0 ? 4.4 : 2.2);
    }
    chosen.pair().ifPresent(this::chosen);
  }

  MapState.Picture finish() {
    g.dispose();
    return new MapState.Picture(image, view);
  }

  private void chosen(Overlap pair) {
    Geometry shared = pair.geometry();
    fill(g, shared, Theme.alpha(Theme.OVERLAP, 140));
    // If the shared part is a whole feature, that feature's outline marks it already.
    if (pair.kind() == Overlap.Kind.PARTIAL || shared.getDimension() < 2) {
      outline(shared, Theme.OVERLAP, 2.2);
    }
    dots(List.of(shared), Theme.OVERLAP, 5.5);
  }

  private void chosenGap(Geometry gap) {
    fill(g, gap, Theme.alpha(Theme.GAP, 140));
    outline(gap, Color.WHITE, 5.5);
    outline(gap, Theme.GAP, 3);
    diamonds(List.of(gap.getEnvelopeInternal()), Theme.GAP, Color.WHITE, 7);
  }

  private void chosenPlace(Geometry place) {
    outline(place, Color.WHITE, 7);
    outline(place, Theme.FEATURE_A, 3.6);
    dots(List.of(place), Theme.FEATURE_A, 5.5);
  }

  private void chosenChange(List<Geometry> before, Geometry after) {
    before.forEach(feature -> outline(feature, Theme.FEATURE_A, 2));
    fill(g, after, Theme.alpha(Theme.ACCENT, 40));
    outline(after, Theme.ACCENT, 3.6);
  }

  /** Tints and outlines the geometries that are too large for a mark. */
  private void areas(List<Geometry> geometries, Color colour, boolean crowded) {
    List<Geometry> large = geometries.stream().filter(part -> !isSmall(part)).toList();
    tint(large, Theme.alpha(colour, crowded ? 70 : 110));
    for (Geometry part : large) {
      if (!crowded && isThin(part, THIN)) {
        outline(part, Theme.alpha(colour, 48), 9);
      }
      outline(part, colour, crowded ? 1 : 2);
    }
  }

  /** Marks the small boxes. Of those that would hide each other, only the first is marked. */
  private void diamonds(List<Envelope> boxes, Color colour, Color rim, double radius) {
    Set<Point> taken = new HashSet<>();
    for (Envelope own : boxes) {
      if (isSmall(own) && own.intersects(box)) {
        task.check();
        Point2D at = view.pixel(own.centre());
        if (taken.add(new Point((int) (at.getX() / radius), (int) (at.getY() / radius)))) {
          g.setColor(rim);
          g.fill(Theme.diamond(at.getX(), at.getY(), radius * 1.35));
          g.setColor(colour);
          g.fill(Theme.diamond(at.getX(), at.getY(), radius));
        }
      }
    }
  }

  private boolean isThin(Geometry geometry, double pixels) {
    return 2 * geometry.getArea() < pixels * view.unit() * geometry.getLength();
  }

  private boolean isSmall(Geometry geometry) {
    return isSmall(geometry.getEnvelopeInternal());
  }

  private boolean isSmall(Envelope own) {
    return Math.max(own.getWidth() / view.stretch(), own.getHeight()) < SMALL * view.unit();
  }

  /** Tints each pixel once, however many geometries cover it, so that the map shows through. */
  private void tint(List<Geometry> geometries, Color tint) {
    Graphics2D even = (Graphics2D) g.create();
    even.setComposite(AlphaComposite.Src);
    even.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    geometries.forEach(geometry -> fill(even, geometry, tint));
    even.dispose();
  }

  private void dots(List<Geometry> geometries, Color colour, double radius) {
    for (Geometry geometry : geometries) {
      if (isSmall(geometry) && geometry.getEnvelopeInternal().intersects(box)) {
        Point2D at = view.pixel(geometry.getEnvelopeInternal().centre());
        g.setColor(Color.WHITE);
        g.fill(Theme.circle(at.getX(), at.getY(), radius * 1.35));
        g.setColor(colour);
        g.fill(Theme.circle(at.getX(), at.getY(), radius));
      }
    }
  }

  private void fill(Graphics2D pen, Geometry geometry, Color colour) {
    pen.setColor(colour);
    partsInView(geometry)
        .filter(part -> part.getDimension() != 1)
        .map(writer::toShape)
        .forEach(pen::fill);
  }

  private void outline(Geometry geometry, Color colour, double width) {
    g.setColor(colour);
    g.setStroke(Theme.line(geometry.getDimension() == 1 ? width + 1 : width));
    partsInView(geometry).map(writer::toShape).forEach(g::draw);
  }

  private Stream<Geometry> partsInView(Geometry geometry) {
    task.check();
    return IntStream.range(0, geometry.getNumGeometries())
        .mapToObj(geometry::getGeometryN)
        .filter(part -> part.getEnvelopeInternal().intersects(box));
  }
}
