package org.lapwing.internal.output;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.query.coverage.Measurement;
import org.lapwing.internal.work.Work;
import org.lapwing.internal.work.Work.Phase;
import org.lapwing.model.CoverageSummary;
import org.lapwing.model.DepthPiece;

/** Writes the pieces of a coverage as they stream past, and the problems. */
public final class DepthWriter {
  private static final String DEPTH = "depth";

  /** Every layer that may be written. */
  public static final List<String> LAYERS = List.of(DEPTH, ResultFile.PROBLEMS);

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
    ResultColumns<DepthPiece> columns =
        ResultColumns.withExtent(namesExtents, DepthPiece::extent)
            .add("depth", FieldType.INTEGER, piece -> (long) piece.depth())
            .ids("ids", DepthPiece::ids)
            .measure("area_m2", DepthPiece::area);
    ResultFile.Writer layer = file.layer(DEPTH, GeometryType.MULTIPOLYGON, columns.fields());
    layer.create();
    Consumer<DepthPiece> sink =
        piece -> {
          observer.accept(piece);
          work.time(Phase.WRITE, () -> layer.write(piece.geometry(), columns.values(piece)));
        };
    Measurement measured = measure.apply(file.wants(DEPTH) ? sink : null);
    return measured.summary(file.commit(measured.problems()));
  }
}
