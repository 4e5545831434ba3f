package org.lapwing.app.map;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.Drawing;
import org.lapwing.model.Overlap;
import org.locationtech.jts.awt.PointShapeFactory;
import org.locationtech.jts.awt.ShapeWriter;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Paints the listed overlaps and the chosen features, to lie over the layers. */
final class LiveMarks {
  /** An overlap of fewer pixels across is marked by a dot. */
  private static final double SMALL = 12;

  private static final int CROWD = 150;

  private final MapState state;
  private final Worker painter;

  /** Shared parts cost an overlay each, and most stay in view as it moves. For the worker alone. */
  private Map<List<@Nullable Object>, Geometry> shapes = new HashMap<>();

  LiveMarks(MapState state) {
    this.state = state;
    painter = state.worker("mark", Worker.Kind.PICTURE);
    Value.watch(() -> shapes = new HashMap<>(), state.scene);
    Value.watch(
        this::paint,
        state.view,
        state.pairs,
        state.chosen,
        state.highlight,
        state.depth,
        state.inSector);
  }

  private void paint() {
    Viewport view = state.view.get();
    List<Overlap> pairs = state.highlight.get() ? state.pairs.get().worst() : List.of();
    MapState.Chosen chosen = state.chosen.get();
    List<Geometry> inSector = state.inSector.get();
    if (pairs.isEmpty() && inSector.isEmpty() && chosen.features().isEmpty()) {
      painter.cancel();
      state.marks.set(Optional.empty());
      return;
    }
    boolean overDepth = state.depth.get();
    Map<List<@Nullable Object>, Geometry> known = shapes;
    painter.ask(
        job -> {
          if (known.size() > 8 * PairList.MOST) {
            known.keySet().retainAll(pairs.stream().map(PairList::key).collect(Collectors.toSet()));
          }
          Sheet sheet = new Sheet(view);
          for (int row = pairs.size() - 1; row >= 0; row--) {
            job.check();
            Overlap pair = pairs.get(row);
            Geometry shared = known.computeIfAbsent(PairList.key(pair), key -> pair.geometry());
            sheet.overlap(shared, pairs.size() > CROWD, overDepth);
          }
          for (Geometry feature : inSector) {
            job.check();
            if (sheet.isSmall(feature)) {
              sheet.dot(feature, Theme.SECTOR, inSector.size() > 4 * CROWD ? 2 : 3.6);
            } else {
              sheet.draw(feature, Theme.SECTOR, 60, 1);
            }
          }
          sheet.choose(chosen);
          sheet.g.dispose();
          return new MapState.Picture(sheet.image, view);
        },
        picture -> state.marks.set(Optional.of(picture)));
  }

  /** A clear image that takes geometries. */
  private static final class Sheet {
    final BufferedImage image;
    final Graphics2D g;
    private final Viewport view;
    private final ShapeWriter writer;

    Sheet(Viewport view) {
      this.view = view;
      image =
          new BufferedImage(
              view.deviceWidth(), view.deviceHeight(), BufferedImage.TYPE_INT_ARGB_PRE);
      g = Theme.smooth(image.getGraphics());
      g.scale(view.density(), view.density());
      writer =
          new ShapeWriter(
              (place, pixel) -> pixel.setLocation(view.pixel(place)),
              new PointShapeFactory.Circle(11));
      writer.setDecimation(view.unit() / 2);
    }

    boolean isSmall(Geometry geometry) {
      Envelope box = geometry.getEnvelopeInternal();
      return Math.max(box.getWidth() / view.stretch(), box.getHeight()) < SMALL * view.unit();
    }

    /** A glow draws the eye to a sliver, unless there are too many for that. */
    void overlap(Geometry shared, boolean crowded, boolean overDepth) {
      if (isSmall(shared)) {
        dot(shared, Theme.OVERLAP, crowded ? 2.6 : 4.5);
      } else if (crowded && !overDepth) {
        draw(shared, Theme.OVERLAP, 50, 1);
      } else if (!overDepth) {
        draw(shared, Theme.alpha(Theme.OVERLAP, 48), 0, 9);
        draw(shared, Theme.OVERLAP, 110, 2);
      }
    }

    void dot(Geometry geometry, Color colour, double radius) {
      if (!geometry.isEmpty()) {
        Point2D at = view.pixel(geometry.getEnvelopeInternal().centre());
        g.setColor(Color.WHITE);
        g.fill(Theme.circle(at.getX(), at.getY(), radius * 1.35));
        g.setColor(colour);
        g.fill(Theme.circle(at.getX(), at.getY(), radius));
      }
    }

    void draw(Geometry geometry, Color colour, int fillAlpha, double width) {
      for (int part = 0; part < geometry.getNumGeometries(); part++) {
        Geometry piece = geometry.getGeometryN(part);
        if (piece.getEnvelopeInternal().intersects(view.box())) {
          java.awt.Shape shape = writer.toShape(piece);
          if (piece.getDimension() != 1 && fillAlpha > 0) {
            g.setColor(Theme.alpha(colour, fillAlpha));
            g.fill(shape);
          }
          g.setColor(colour);
          g.setStroke(Theme.line(piece.getDimension() == 1 ? width + 1 : width));
          g.draw(shape);
        }
      }
    }

    /** The first outline is wider, so that both show where they coincide. */
    void choose(MapState.Chosen chosen) {
      List<Drawing.Feature> features = chosen.features();
      features.forEach(feature -> draw(feature.geometry(), Color.WHITE, 150, 6));
      for (int side = 0; side < features.size(); side++) {
        Color colour = side == 0 ? Theme.FEATURE_A : Theme.FEATURE_B;
        draw(features.get(side).geometry(), colour, 48, side == 0 ? 3.6 : 2.2);
      }
      Geometry shared = chosen.pair().map(Overlap::geometry).orElse(null);
      if (shared != null && isSmall(shared)) {
        dot(shared, Theme.OVERLAP, 6);
      } else if (shared != null) {
        draw(shared, Theme.OVERLAP, 170, 2.2);
      }
    }
  }
}
