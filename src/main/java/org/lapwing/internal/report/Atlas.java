package org.lapwing.internal.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureNeeds;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.ExtentPlacer;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.feature.reproject.WorkingCrs;
import org.lapwing.internal.geom.GeometryParts;
import org.lapwing.internal.geom.LocalScale;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.load.Loader;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.load.Strip;
import org.lapwing.internal.render.Picture;
import org.lapwing.internal.work.Heap;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Chooses the views of a report's maps, and paints the layers beneath them. It reads the layers
 * anew, since a question may hold only some of their features. A layer that is too large for the
 * heap is read in strips.
 */
final class Atlas {
  /** The colours of the first layer and of the second. */
  static final List<Integer> LAYER_COLOURS = List.of(0xDDE1E4, 0xBFE0D2);

  /** The colours of a finding's features. */
  static final List<Integer> MEMBER_COLOURS = List.of(0x1F6FB5, 0x14946B, 0x7A5AC8, 0x8A7A1E);

  private static final int OVERVIEW_WIDTH = 1500;
  private static final int DETAIL_WIDTH = 600;
  private static final int DETAIL_HEIGHT = 450;
  private static final double DENSITY = 1.7;

  /** The side in metres of a view that shows nothing but a point. */
  private static final double ROUND_A_POINT = 40;

  private final int layers;
  private final Loader loader;
  private final WorkingCrs crs;
  private final List<Extent> extents;
  private final List<Region> regions;
  private final Work work;

  Atlas(List<Source> sources, List<Extent> extents, Work work) {
    layers = sources.size();
    // A map reaches beyond the extent, where an unreadable feature is no reason to fail.
    loader =
        new Loader(
            sources.stream()
                .map(source -> Source.of(source.table(), source.options().withSkipUnreadable(true)))
                .toList(),
            work);
    crs = loader.workingCrs();
    ExtentPlacer placer = new ExtentPlacer(crs);
    this.extents = extents;
    regions = extents.stream().map(extent -> placer.place(extent, work)).toList();
    this.work = work;
  }

  WorkingCrs crs() {
    return crs;
  }

  /**
   * An empty map of the first layer, as far as it lies in the extents.
   *
   * @param filtered whether the layer has a filter, so that only its features tell where it lies
   */
  Picture overview(boolean filtered) {
    Envelope layer = new Envelope();
    if (filtered) {
      read(
          extents,
          features ->
              IntStream.range(0, features.end(0))
                  .forEach(n -> layer.expandToInclude(features.geometry(n).envelope())));
    }
    if (layer.isNull() && !crs.bounds().isNull()) {
      crs.boxes(crs.bounds()).forEach(layer::expandToInclude);
    }
    Envelope asked = new Envelope();
    regions.forEach(
        region -> region.boxes().forEach(box -> asked.expandToInclude(box.intersection(layer))));
    Envelope box = !asked.isNull() ? asked : !layer.isNull() ? layer : new Envelope(0, 0, 0, 0);
    double shape = box.getHeight() / (box.getWidth() * stretch(box));
    int height = (int) (OVERVIEW_WIDTH * (shape > 0.4 ? Math.min(0.72, shape) : 0.4));
    return framing(box, 1.06, OVERVIEW_WIDTH, height);
  }

  /** A map of each of these findings that lies somewhere. */
  IdentityHashMap<Finding, Picture> details(
      Map<Category, List<Finding>> shown, List<Findings.Overlay> overlays) {
    Map<List<Long>, PackedGeometry> geometries =
        geometries(shown.values().stream().flatMap(List::stream).toList());
    IdentityHashMap<Finding, Picture> pictures = new IdentityHashMap<>();
    shown.forEach(
        (category, findings) -> {
          for (Finding finding : findings) {
            List<PackedGeometry> members =
                finding.members().stream()
                    .map(
                        member ->
                            geometries.getOrDefault(
                                List.of((long) member.layer(), member.fid()), PackedGeometry.EMPTY))
                    .toList();
            Envelope box = focus(finding.shape(), members);
            if (!box.isNull()) {
              pictures.put(finding, detail(box, finding.shape(), category, members, overlays));
            }
          }
        });
    return pictures;
  }

  /**
   * Paints the layers beneath the pictures, and the outlines of the extents on top of the first.
   */
  void finish(List<Picture> pictures) {
    for (Region region : regions) {
      Stream<ValidGeometry> outlines =
          region.outline() != null
              ? Stream.of(region.outline())
              : region.boxes().stream()
                  .filter(box -> Double.isFinite(box.getArea()))
                  .map(GeometryParts::box);
      outlines.forEach(outline -> pictures.get(0).draw(outline, 0, 0xFF23313F, 1));
    }
    List<Extent> views =
        pictures.stream()
            .flatMap(picture -> crs.boxes(crs.bounds()).stream().map(picture.view()::intersection))
            .filter(box -> !box.isNull())
            .map(Extent::of)
            .toList();
    Extent ranges = spanRanges();
    read(
        regions.stream().anyMatch(Region::isEverywhere) || crs.bounds().isNull() ? null : views,
        features -> {
          Boxes boxes = features.boxes(work);
          for (Picture picture : pictures) {
            for (int layer = 0; layer < layers; layer++) {
              int opacity = layer < layers - 1 ? 0xB0000000 : 0xFF000000;
              picture.underlay(
                  features, boxes, layer, ranges, opacity | LAYER_COLOURS.get(layer), work);
            }
          }
        });
  }

  /** The metres from the left edge of a picture to its right edge, at its middle. */
  double metresAcross(Picture picture) {
    return picture.view().getWidth() * scaleAt(picture.view()).x();
  }

  /**
   * The box round a shape. Of one that the antimeridian cuts, it is that of the eastern longitudes.
   */
  Envelope boxOf(PackedGeometry shape) {
    Envelope box = shape.envelope();
    if (!crs.crs().isGeographic() || box.getWidth() < 359) {
      return box;
    }
    double middle = box.centre().x;
    PackedGeometry east = GeometryParts.filter(shape, path -> shape.x(shape.start(path)) > middle);
    return east.isEmpty() ? box : east.envelope();
  }

  private Picture detail(
      Envelope box,
      PackedGeometry shape,
      Category category,
      List<PackedGeometry> members,
      List<Findings.Overlay> overlays) {
    Picture picture = framing(box, 1.3, DETAIL_WIDTH, DETAIL_HEIGHT);
    if (category == Category.GROUP) {
      picture.draw(shape, 0, 0xFF000000 | category.rgb, 1);
    }
    for (int i = 0; i < members.size(); i++) {
      // Each is thinner than the one beneath, so that both show where they coincide.
      int rgb = MEMBER_COLOURS.get(i);
      picture.draw(members.get(i), 0x38000000 | rgb, 0xFF000000 | rgb, i == 0 ? 2.2 : 1.3);
    }
    for (Findings.Overlay overlay : overlays) {
      if (overlay.shape().envelope().intersects(picture.view())) {
        picture.draw(
            overlay.shape(),
            0xA0000000 | overlay.rgb(),
            0xFF000000 | overlay.rgb(),
            picture.isThin(overlay.shape()) ? 3 : 1);
      }
    }
    if (category.isFilled() || category == Category.CHANGE) {
      int fill = category.isFilled() ? 0x98000000 | category.rgb : 0;
      picture.draw(shape, fill, 0xFF000000 | category.rgb, picture.isThin(shape) ? 2.6 : 1.2);
    }
    return picture;
  }

  /** The box round a finding, with those of its features that would not make it look tiny. */
  private Envelope focus(PackedGeometry shape, List<PackedGeometry> members) {
    Envelope box = boxOf(shape);
    List<Envelope> boxes =
        members.stream()
            .map(this::boxOf)
            .filter(one -> !one.isNull())
            .sorted(Comparator.comparingDouble(Envelope::getDiameter))
            .toList();
    double own = box.getDiameter();
    for (Envelope member : boxes) {
      if (shape.isEmpty() || box.getDiameter() == 0 || member.getDiameter() <= 4 * own) {
        box.expandToInclude(member);
      }
    }
    return box;
  }

  /** A picture that holds a box, and in which a metre is as long across as it is up. */
  private Picture framing(Envelope box, double margin, int width, int height) {
    double stretch = stretch(box);
    double up = margin * Math.max(box.getHeight(), box.getWidth() * stretch * height / width);
    Coordinate centre = box.centre();
    if (up < 1e4 * Math.ulp(Math.abs(centre.x) + Math.abs(centre.y) + 1)) {
      up = ROUND_A_POINT / scaleAt(box).y();
    }
    Envelope view = new Envelope(centre);
    view.expandBy(up * width / height / stretch / 2, up / 2);
    return new Picture(view, width, height, DENSITY);
  }

  /** How many units of y are as long on the ground as one of x. Near a pole it is limited. */
  private double stretch(Envelope box) {
    LocalScale scale = scaleAt(box);
    return crs.crs().isGeographic() ? Math.max(0.05, scale.x() / scale.y()) : 1;
  }

  private LocalScale scaleAt(Envelope box) {
    return crs.metric().scaleAt(box.centre().x, box.centre().y);
  }

  /** The geometries of the findings' features, by layer and feature id. */
  private Map<List<Long>, PackedGeometry> geometries(List<Finding> findings) {
    List<long[]> fids =
        IntStream.range(0, layers).mapToObj(layer -> Finding.fids(findings, layer)).toList();
    FeatureSet features = loader.read(FeatureNeeds.of(), fids, Strip.unlimited());
    Map<List<Long>, PackedGeometry> geometries = new HashMap<>();
    for (int n = 0; n < features.size(); n++) {
      geometries.put(List.of((long) features.layer(n), features.fid(n)), features.geometry(n));
    }
    return geometries;
  }

  /** The ranges that choose the features on the maps: none, unless all extents have the same. */
  private Extent spanRanges() {
    Extent ranges = Extent.everything();
    boolean areAlike =
        extents.stream()
                .map(
                    extent ->
                        extent.spanRanges().values().stream()
                            .map(range -> Arrays.asList(range.from(), range.to()))
                            .toList())
                .distinct()
                .count()
            == 1;
    for (var range : (areAlike ? extents.get(0) : ranges).spanRanges().entrySet()) {
      ranges = ranges.withSpanRange(range.getKey(), range.getValue().from(), range.getValue().to());
    }
    return ranges;
  }

  private void read(@Nullable List<Extent> within, Consumer<FeatureSet> taker) {
    loader.anyStrip(
        FeatureNeeds.of().within(within),
        (long) (0.7 * Heap.available(0)),
        features -> {
          taker.accept(features);
          return false;
        });
  }
}
