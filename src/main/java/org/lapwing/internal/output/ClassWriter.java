package org.lapwing.internal.output;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.geom.PackedGeometry;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.query.classes.ClassCounts;
import org.lapwing.internal.query.classes.ClassSearch;
import org.lapwing.internal.work.Work;
import org.lapwing.model.ClassRow;
import org.lapwing.model.ClassRow.Detail;
import org.lapwing.model.ClassSummary;

/** Writes the classes that a search finds, and the problems. */
public final class ClassWriter {
  private static final String CLASSES = "classes";
  private static final int JOB_POLYGONS = 64;

  /** Every layer that may be written. */
  public static final List<String> LAYERS = List.of(CLASSES, ResultFile.PROBLEMS);

  private final Detail detail;
  private final ResultColumns<ClassRow> columns;
  private final ResultFile.Writer layer;

  private ClassWriter(ClassSearch search, ResultFile file, boolean namesExtents) {
    detail = search.detail();
    columns =
        ResultColumns.withExtent(namesExtents, ClassRow::extent)
            .addIf(detail != Detail.NUMBER, "class", search.type(), ClassRow::value)
            .addIf(detail != Detail.NAMES, "count", FieldType.INTEGER, ClassRow::count);
    if (detail == Detail.AREAS) {
      columns
          .measure("area_m2", ClassRow::area)
          .measure("net_area_m2", ClassRow::netArea)
          .measure("pct", ClassRow::percent);
    }
    GeometryType type = detail == Detail.AREAS ? GeometryType.MULTIPOLYGON : GeometryType.NONE;
    layer = file.layer(CLASSES, type, columns.fields());
  }

  /**
   * Runs the search, and commits the file.
   *
   * @param namesExtents whether rows begin with the column {@code extent}
   * @param observer is shown each row too
   */
  public static ClassSummary write(
      ClassSearch search,
      ResultFile file,
      boolean namesExtents,
      Consumer<? super ClassRow> observer,
      Work work) {
    ClassWriter writer = new ClassWriter(search, file, namesExtents);
    work.time(Work.Phase.WRITE, writer.layer::create);
    search.run(
        answer -> {
          answer.forEach(observer);
          work.time(Work.Phase.WRITE, () -> writer.write(answer, work));
        });
    return search.summary(file.commit(search.problems()));
  }

  private void write(ClassCounts answer, Work work) {
    if (detail == Detail.NUMBER) {
      layer.write(null, columns.values(answer.numberAsRow()));
    }
    work.inBatches(
        IntStream.range(0, answer.size()).boxed().toList(),
        row -> detail == Detail.AREAS ? answer.cover(row).polygonCount() : 0,
        JOB_POLYGONS,
        row ->
            Map.entry(
                row, detail == Detail.AREAS ? answer.cover(row).dissolved() : PackedGeometry.EMPTY),
        ground ->
            layer.write(
                ground.getValue().isEmpty() ? null : Jts.geometry(ground.getValue()),
                columns.values(answer.get(ground.getKey()))));
  }
}
