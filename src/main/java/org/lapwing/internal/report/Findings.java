package org.lapwing.internal.report;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.render.Picture;
import org.lapwing.internal.report.Outcome.Verdict;
import org.lapwing.model.Surface;

/**
 * What a report keeps of an answer of any size: a section for each category, and a map of all
 * findings.
 */
public final class Findings {
  /** A shape that spans fewer points than this is marked by a dot. */
  private static final double VISIBLE = 4;

  /** More bold outlines than this would cover the map. */
  private static final int MOST_BOLD = 500;

  final Surface surface;
  final Picture overview;

  /** The colours on the overview, by what they mean. */
  final Map<String, Integer> legend = new TreeMap<>();

  /** Shapes that are drawn on the picture of every finding. */
  final List<Overlay> overlays = new ArrayList<>();

  private final boolean isCheck;
  private final Map<Category, Section> sections = new EnumMap<>(Category.class);
  private final Map<Integer, BitSet> dotsByColour = new LinkedHashMap<>();

  private int boldShapes;

  record Overlay(PackedGeometry shape, int rgb) {}

  Findings(Surface surface, Picture overview, boolean isCheck) {
    this.surface = surface;
    this.overview = overview;
    this.isCheck = isCheck;
  }

  Section section(Category category) {
    return sections.computeIfAbsent(category, Section::new);
  }

  Collection<Section> sections() {
    return sections.values();
  }

  /** To find something is a failure only where the question was asked as a check. */
  Verdict verdict(boolean found) {
    if (isCheck) {
      return found ? Verdict.FAILED : Verdict.PASSED;
    }
    return found ? Verdict.FOUND : Verdict.NONE;
  }

  void mark(PackedGeometry shape, Category category) {
    mark(shape, category.title, category.rgb);
  }

  /** Draws a finding on the overview. */
  void mark(PackedGeometry shape, String meaning, int rgb) {
    if (shape.isEmpty()) {
      return;
    }
    legend.putIfAbsent(meaning, rgb);
    if (shape.dimension() > 0 && overview.sizeOf(shape.envelope()) >= VISIBLE) {
      boolean bold = boldShapes < MOST_BOLD && overview.isThin(shape);
      boldShapes += bold ? 1 : 0;
      overview.draw(shape, 0xC0000000 | rgb, 0xFF000000 | rgb, bold ? 1.5 : 0.6);
      return;
    }
    for (int path = 0; path < shape.pathCount(); path++) {
      int pixel = overview.pixelAt(shape.x(shape.start(path)), shape.y(shape.start(path)));
      if (pixel >= 0) {
        dotsByColour.computeIfAbsent(rgb, any -> new BitSet()).set(pixel);
      }
    }
  }

  /** Draws the findings that are too small to see. The more there are, the smaller their dots. */
  void drawDots() {
    int dots = dotsByColour.values().stream().mapToInt(BitSet::cardinality).sum();
    double radius = Math.max(0.6, Math.min(3, 60 / Math.sqrt(dots)));
    dotsByColour.forEach(
        (rgb, pixels) ->
            pixels.stream().forEach(pixel -> overview.dot(pixel, radius, 0xFF000000 | rgb)));
  }
}
