package org.lapwing.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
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

/** Writes a search's rows, with the columns of the command line, and its problems. */
public final class ClassWriter {
  private static final String CLASSES = "classes";

  /** Every layer that may be written. */
  public static final List<String> LAYERS = List.of(CLASSES, ResultFile.PROBLEMS);

  private final Detail detail;
  private final ResultFile.Writer layer;

  /** Which of all the columns are written. */
  private final int[] columns;

  private ClassWriter(ClassSearch search, ResultFile file, boolean namesExtents) {
    detail = search.detail();
    List<Field> all =
        List.of(
            new Field("extent", FieldType.TEXT),
            new Field("class", search.type()),
            new Field("count", FieldType.INTEGER),
            new Field("area_m2", FieldType.REAL),
            new Field("net_area_m2", FieldType.REAL),
            new Field("pct", FieldType.REAL));
    int[] wanted =
        switch (detail) {
          case NUMBER -> new int[] {0, 2};
          case NAMES -> new int[] {0, 1};
          case COUNTS -> new int[] {0, 1, 2};
          case AREAS -> new int[] {0, 1, 2, 3, 4, 5};
        };
    columns = Arrays.copyOfRange(wanted, namesExtents ? 0 : 1, wanted.length);
    GeometryType type = detail == Detail.AREAS ? GeometryType.MULTIPOLYGON : GeometryType.NONE;
    layer = file.layer(CLASSES, type, Arrays.stream(columns).mapToObj(all::get).toList());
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
      write(PackedGeometry.EMPTY, answer.extent(), null, (long) answer.number());
    }
    for (int i = 0; i < answer.size(); i++) {
      work.advance(0);
      ClassRow row = answer.get(i);
      write(
          detail == Detail.AREAS ? answer.cover(i).dissolved() : PackedGeometry.EMPTY,
          row.extent(),
          row.value(),
          row.count(),
          row.area(),
          row.netArea(),
          Double.isNaN(row.percent()) ? null : row.percent());
    }
  }

  private void write(PackedGeometry shape, @Nullable Object... all) {
    layer.write(
        shape.isEmpty() ? null : Jts.geometry(shape),
        Arrays.stream(columns).mapToObj(column -> all[column]).toArray());
  }
}
