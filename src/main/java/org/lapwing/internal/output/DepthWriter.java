package org.lapwing.internal.output;

import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.query.coverage.Measurement;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.DepthPiece;
import org.lapwing.text.ValueText;

/** Writes the pieces of a coverage as they stream past, and the problems. */
public final class DepthWriter {
  private static final String DEPTH = "depth";

  /** Every layer that may be written. */
  public static final List<String> LAYERS = List.of(DEPTH, ResultFile.PROBLEMS);

  private static final List<Field> FIELDS =
      List.of(
          new Field("extent", FieldType.TEXT),
          new Field("depth", FieldType.INTEGER),
          new Field("ids", FieldType.TEXT),
          new Field("area_m2", FieldType.REAL));

  private DepthWriter() {}

  /**
   * Measures, writes and commits.
   *
   * @param measure hands the pieces to its argument, unless that is null
   * @param namesExtents whether rows begin with their extent's name
   * @param observer is shown each piece that is written
   */
  public static CoverageSummary write(
      Function<@Nullable Consumer<DepthPiece>, Measurement> measure,
      boolean namesExtents,
      ResultFile file,
      Consumer<? super DepthPiece> observer,
      Work work) {
    int first = namesExtents ? 0 : 1;
    ResultFile.Writer layer =
        file.layer(DEPTH, GeometryType.MULTIPOLYGON, FIELDS.subList(first, FIELDS.size()));
    layer.create();
    Consumer<DepthPiece> sink =
        piece -> {
          observer.accept(piece);
          work.time(Phase.WRITE, () -> layer.write(piece.geometry(), values(piece, first)));
        };
    Measurement measured = measure.apply(file.wants(DEPTH) ? sink : null);
    return measured.summary(file.commit(measured.problems()));
  }

  private static Object[] values(DepthPiece piece, int first) {
    StringJoiner ids = new StringJoiner(",");
    piece.ids().forEach(id -> ids.add(quoted(id == null ? "" : ValueText.of(id))));
    Object[] values = {piece.extent(), (long) piece.depth(), ids.toString(), piece.area()};
    return Arrays.copyOfRange(values, first, values.length);
  }

  /** The list of ids is a line of CSV, so that an id with a comma stays one. */
  private static String quoted(String id) {
    return id.contains(",") || id.contains("\"") ? '"' + id.replace("\"", "\"\"") + '"' : id;
  }
}
