package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.lapwing.internal.feature.ClassColumn;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.query.overlap.ClassNameFinder;
import org.lapwing.internal.query.overlap.FeatureRow;
import org.lapwing.internal.query.overlap.GroupFinder;
import org.lapwing.internal.query.overlap.ShareFinder;
import org.lapwing.internal.query.overlap.ShareRow;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassNames;
import org.lapwing.model.GroupMember;
import org.lapwing.model.OverlapOptions;

/**
 * Writes the answers that are drawn from pairs: groups, shares of features, and names of classes.
 * The caller commits the file.
 */
public final class DigestWriter {
  private static final String GROUPS = "groups";
  private static final String SHARES = "per_feature";

  /** Every layer that may be written of groups. */
  public static final List<String> GROUP_LAYERS = withProblems(ResultFile.family(GROUPS));

  /** Every layer that may be written of shares. */
  public static final List<String> SHARE_LAYERS = withProblems(ResultFile.family(SHARES));

  /** Every layer that may be written of the names of classes. */
  public static final List<String> NAME_LAYERS = withProblems(List.of(OverlapWriter.CLASSES));

  private final ResultFile file;
  private final CopiedAttributes attributes;
  private final boolean namesExtents;
  private final Work work;

  /**
   * @param namesExtents whether rows begin with the column {@code extent}
   */
  public DigestWriter(
      ResultFile file, CopiedAttributes attributes, boolean namesExtents, Work work) {
    this.file = file;
    this.attributes = attributes;
    this.namesExtents = namesExtents;
    this.work = work;
  }

  private static List<String> withProblems(List<String> layers) {
    return Stream.concat(layers.stream(), Stream.of(ResultFile.PROBLEMS)).toList();
  }

  /** Writes the features in the order of their layers, which reads them in one pass. */
  public void groups(GroupFinder finder, Consumer<? super GroupFinder.Member> observer) {
    FieldType ids = file.idType();
    ResultColumns<GroupFinder.Member> columns =
        ResultColumns.withExtent(namesExtents, GroupFinder.Member::extent)
            .add("group", FieldType.INTEGER, GroupMember::group)
            .add("id", ids, row -> ClassColumn.as(ids, row.id()))
            .add("source", FieldType.TEXT, GroupMember::source)
            .add("size", FieldType.INTEGER, GroupMember::size)
            .addAll(attributes.fields(0, "a_"), attributes::ofA);
    if (file.sources().size() == 2) {
      columns.addAll(attributes.fields(1, "b_"), attributes::ofB);
    }
    ShapeLayers layers =
        new ShapeLayers(
            file,
            GROUPS,
            ShapeLayers.dimensionOf(finder.features(), file.sources()),
            columns.fields());
    List<GroupFinder.Member> rows = new ArrayList<>();
    finder.run(
        row -> {
          observer.accept(row);
          rows.add(row);
        });
    rows.sort(Comparator.comparingInt(FeatureRow::feature));
    work.begin("Writing", rows.size(), 0.9);
    for (int from = 0; from < rows.size(); from += CopiedAttributes.BATCH) {
      copy(
          rows.subList(from, Math.min(rows.size(), from + CopiedAttributes.BATCH)),
          layers,
          columns);
      work.advance(CopiedAttributes.BATCH);
    }
  }

  public void shares(ShareFinder finder, Consumer<? super ShareRow> observer) {
    FeatureSet features = finder.features();
    int second = features.pairing().facing(0);
    FieldType classes = finder.classType();
    ResultColumns<ShareRow> columns =
        ResultColumns.withExtent(namesExtents, ShareRow::extent)
            .add("id", features.origin(0).idType(), ShareRow::id);
    if (classes != null) {
      columns
          .add("class", classes, ShareRow::classValue)
          .measure("area_m2", ShareRow::area)
          .measure("pct", ShareRow::percent);
    } else {
      columns
          .add("partners", FieldType.INTEGER, ShareRow::partners)
          .measure("area_m2", ShareRow::area)
          .measure("pct", ShareRow::percent)
          .add("best_id", features.origin(second).idType(), ShareRow::bestId)
          .measure("best_pct", ShareRow::bestPercent)
          .measure("second_pct", ShareRow::secondPercent);
    }
    addMeasures(columns, finder.options(), ShareRow::distance, ShareRow::apart);
    columns
        .addAll(attributes.fields(0, "a_"), attributes::ofA)
        .addAll(attributes.fields(second, "b_"), attributes::ofB);
    // The partners are not written, so they have no say in the layer's type of geometry.
    FeatureSet own = second == 0 ? features : features.standIns(new int[0], new ValidGeometry[0]);
    ShapeLayers layers =
        new ShapeLayers(
            file,
            SHARES,
            ShapeLayers.dimensionOf(own, file.sources().subList(0, 1)),
            columns.fields());
    List<ShareRow> waiting = new ArrayList<>();
    finder.run(
        row -> {
          observer.accept(row);
          waiting.add(row);
          if (waiting.size() == CopiedAttributes.BATCH) {
            copy(waiting, layers, columns);
            waiting.clear();
          }
        });
    copy(waiting, layers, columns);
  }

  public void names(ClassNameFinder finder, Consumer<? super ClassNames> observer) {
    ResultColumns<ClassNames> columns =
        ResultColumns.withExtent(namesExtents, ClassNames::extent)
            .add("class_a", finder.classType(), ClassNames::classA)
            .add("class_b", finder.classType(), ClassNames::classB);
    ResultFile.Writer table =
        file.layer(OverlapWriter.CLASSES, GeometryType.NONE, columns.fields());
    table.create();
    finder.run(
        row -> {
          observer.accept(row);
          table.write(null, columns.values(row));
        });
  }

  /** Adds the columns that a distance, and a field of earlier values, give to a row. */
  static <R> void addMeasures(
      ResultColumns<R> columns,
      OverlapOptions options,
      ToDoubleFunction<R> distance,
      ToDoubleFunction<R> apart) {
    options.distance().ifPresent(metres -> columns.measure("distance_m", distance));
    options.earlier().ifPresent(field -> columns.measure("apart", apart));
  }

  private <R extends FeatureRow> void copy(
      List<R> rows, ShapeLayers layers, ResultColumns<R> columns) {
    if (!rows.isEmpty()) {
      work.time(
          Work.Phase.WRITE,
          () -> {
            attributes.fetch(rows);
            int[] members = rows.stream().mapToInt(FeatureRow::feature).toArray();
            layers.copy(rows.get(0).features(), members, at -> columns.values(rows.get(at)));
          });
    }
  }
}
