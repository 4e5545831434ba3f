package org.lapwing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.crs.transform.Ordinates;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.feature.reproject.ExtentPlacer;
import org.lapwing.internal.feature.reproject.Region;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.io.memory.HeldTable;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.accepted.AcceptedGaps;
import org.lapwing.internal.query.clean.ChosenFaults;
import org.lapwing.internal.query.clean.CleanEngine;
import org.lapwing.internal.query.clean.CleanInput;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.RunOptions;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;

/**
 * Mends chosen overlaps and gaps among features that an editor holds, by the rules of {@link
 * Cleaning}. Every other fault stays. For one thread.
 *
 * <p>Give it the features at the faults and those round them, since a neighbour gains a vertex
 * wherever a new one lies on its edge. Nothing is read from the layer's file.
 */
public final class LocalCleaning {
  private static final String ID = "id";
  private static final String GROUP = "group";
  private static final List<Field> FIELDS =
      List.of(new Field(ID, FieldType.INTEGER), new Field(GROUP, FieldType.TEXT));

  /** A part that is cut off is a crumb if it is under this share of the ground that was given. */
  private static final double CRUMB = 0.01;

  private final Source layer;
  private final List<StoredRow> rows = new ArrayList<>();
  private final Map<Long, Integer> rowOfId = new HashMap<>();

  /** These name features by their rows. */
  private final List<int[]> pairs = new ArrayList<>();

  private final List<GapAt> gaps = new ArrayList<>();
  private final BitSet keepers = new BitSet();

  private record GapAt(Coordinate point, int neighbour) {}

  private LocalCleaning(Source layer) {
    this.layer = layer;
  }

  /**
   * Starts from some features of a layer, which gives their CRS.
   *
   * @param features by feature id, in the order of the layer, which breaks ties
   * @param groups a text for each feature that is in a group of its own kind, such as a floor
   */
  public static LocalCleaning of(
      Layer layer, Map<Long, byte[]> features, Map<Long, String> groups) {
    LocalCleaning cleaning = new LocalCleaning(layer.source());
    WellKnownBinary.read(layer, features)
        .forEach(
            (id, geometry) -> {
              if (geometry.getDimension() == 2) {
                cleaning.rowOfId.put(id, cleaning.add(id, geometry, groups.get(id)));
              }
            });
    return cleaning;
  }

  /** Chooses an overlap, which goes by the options' rule. */
  public void mendOverlap(long a, long b) {
    pairs.add(new int[] {row(a), row(b)});
  }

  /**
   * Chooses an overlap, and the feature that keeps it. That feature keeps its outline too, except
   * that it takes any piece of under 1% of the overlap that would be cut off from the loser.
   */
  public void giveOverlap(long keeper, long loser) {
    mendOverlap(keeper, loser);
    keepers.set(row(keeper));
  }

  /** Chooses the overlap with a feature of another layer, in that layer's CRS, which keeps it. */
  public void giveOverlap(Layer other, long keeper, byte[] geometry, long loser) {
    Geometry own =
        Objects.requireNonNull(WellKnownBinary.read(other, Map.of(keeper, geometry)).get(keeper));
    Crs crs =
        other.source().crs().isDefined() && layer.crs().isDefined()
            ? other.source().crs()
            : layer.crs();
    ValidGeometry placed = new ExtentPlacer(layer.workingCrs()).place(Jts.packed(own), crs);
    if (placed == null || !placed.isPolygonal()) {
      throw LapwingException.of(
          "Feature %s of %s is no polygon in the CRS of %s, so it cannot be given ground.",
          Long.toString(keeper), other.source().label(), layer.label());
    }
    int row = add(null, placed.toJts(), rows.get(row(loser)).values()[1]);
    pairs.add(new int[] {row, row(loser)});
    keepers.set(row);
  }

  /** Chooses the gap that holds a point and lies beside a feature. */
  public void fillGap(Coordinate point, long neighbour) {
    gaps.add(new GapAt(point.copy(), row(neighbour)));
  }

  /**
   * Mends the chosen faults that are within the options' widths. Of the options, only the widths,
   * the snapping distance and a rule that names no field apply.
   *
   * @param changed takes the id of each feature that changes, and its geometry as ISO well-known
   *     binary with Z and M, or null if it has no ground left
   */
  public CleanSummary clean(CleanOptions options, BiConsumer<Long, byte @Nullable []> changed) {
    if (options.fixed().isPresent()
        || options.accepted().isPresent()
        || !options.same().isEmpty()
        || options.overlapTo().field().isPresent()) {
      throw new LapwingException(
          "A local cleaning has no attributes, and mends only the chosen faults. Leave out the options that name a field, a filter or a file.");
    }
    LayerOptions reading = LayerOptions.defaults().withIdField(ID);
    Schema schema = new Schema(layer.label(), GeometryType.GEOMETRY, layer.crs(), FIELDS);
    Source source =
        Source.of(
            new HeldTable(schema, layer.label(), layer.bounds(), rows),
            layer.options().longEdges().map(reading::withLongEdges).orElse(reading));
    return Planner.run(
        List.of(source),
        RunOptions.defaults(),
        planner -> {
          CleanEngine engine =
              new CleanEngine(input(options.withSame(GROUP), planner), planner.work());
          Map<Integer, Geometry> after = new LinkedHashMap<>();
          engine.changes().forEach(change -> after.put((int) change.fid(), change.geometry()));
          double given =
              engine.transfers().stream().mapToDouble(piece -> piece.geometry().getArea()).sum();
          for (int[] pair : pairs) {
            if (keepers.get(pair[0]) && id(pair[0]) != null) {
              passCrumbs(pair[1], pair[0], after, CRUMB * given);
            }
          }
          after.forEach(
              (row, geometry) -> {
                Long id = id(row);
                if (id != null) {
                  changed.accept(
                      id, geometry.isEmpty() ? null : WellKnownBinary.write(lifted(row, geometry)));
                }
              });
          return engine.summary(List.of());
        });
  }

  private CleanInput input(CleanOptions options, Planner planner) {
    FeatureSet features = planner.read(CleanInput.needs(options));
    // A row that has no area is no feature. It gets a number that none has.
    int[] featureOfRow = new int[rows.size()];
    Arrays.fill(featureOfRow, features.size());
    BitSet fixed = new BitSet();
    for (int feature = 0; feature < features.size(); feature++) {
      int row = (int) features.fid(feature);
      featureOfRow[row] = feature;
      fixed.set(feature, keepers.get(row));
    }
    ChosenFaults chosen = new ChosenFaults();
    pairs.forEach(pair -> chosen.addPair(featureOfRow[pair[0]], featureOfRow[pair[1]]));
    gaps.forEach(gap -> chosen.addGap(gap.point, featureOfRow[gap.neighbour]));
    Region all = features.region(Extent.everything(), planner.work());
    return new CleanInput(features, options, all, fixed, null, AcceptedGaps.NONE).only(chosen);
  }

  /** Joins to the keeper the small parts that its overlap has cut off from the loser. */
  private void passCrumbs(int loser, int keeper, Map<Integer, Geometry> after, double mostArea) {
    Geometry left = after.get(loser);
    Geometry kept = after.get(keeper);
    if (left == null
        || kept == null
        || left.getNumGeometries() <= before(loser).getNumGeometries()) {
      return;
    }
    List<Geometry> rest = new ArrayList<>();
    for (int n = 0; n < left.getNumGeometries(); n++) {
      Geometry part = left.getGeometryN(n);
      // The two have the same vertices along their border, so the union makes no new one.
      Geometry joined =
          part.getArea() < mostArea ? OverlayNGRobust.overlay(kept, part, OverlayNG.UNION) : null;
      if (joined != null && joined.getNumGeometries() <= kept.getNumGeometries()) {
        kept = joined;
      } else {
        rest.add(part);
      }
    }
    if (!rest.isEmpty()) {
      after.put(loser, Jts.FACTORY.buildGeometry(rest));
      after.put(keeper, kept);
    }
  }

  /** A row's new geometry, with the Z and M of the old. */
  private Geometry lifted(int row, Geometry after) {
    return Ordinates.areIn(before(row))
        ? new Ordinates(layer.crs(), layer.crs()).restore(before(row), after)
        : after;
  }

  private Geometry before(int row) {
    return Objects.requireNonNull(rows.get(row).geometry());
  }

  /** Null for a feature of another layer. */
  private @Nullable Long id(int row) {
    return (Long) rows.get(row).values()[0];
  }

  private int add(@Nullable Long id, Geometry geometry, @Nullable Object group) {
    rows.add(new StoredRow(rows.size(), geometry, new Object[] {id, group}, null));
    return rows.size() - 1;
  }

  private int row(long id) {
    Integer row = rowOfId.get(id);
    if (row == null) {
      throw LapwingException.of(
          "Feature %s is not among the polygons that were given. Give every feature at a fault.",
          Long.toString(id));
    }
    return row;
  }
}
