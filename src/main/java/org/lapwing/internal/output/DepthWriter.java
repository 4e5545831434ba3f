package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.query.coverage.DepthRow;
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

  private final ResultFile file;
  private final Work work;
  private final ResultColumns<DepthRow> columns;
  private final ResultFile.Writer layer;
  private final @Nullable CopiedAttributes kept;

  /** Pieces that wait for the values of their features. */
  private final List<DepthRow> waiting = new ArrayList<>();

  private int waitingMembers;

  /**
   * @param namesExtents whether rows begin with their extent's name
   * @param kept the fields whose values are listed beside the ids, if any
   */
  public DepthWriter(
      boolean namesExtents, @Nullable CopiedAttributes kept, ResultFile file, Work work) {
    this.file = file;
    this.kept = kept;
    this.work = work;
    columns =
        ResultColumns.<DepthRow>withExtent(namesExtents, DepthRow::extent)
            .add("depth", FieldType.INTEGER, piece -> (long) piece.depth())
            .ids("ids", DepthRow::ids)
            .measure("area_m2", DepthRow::area);
    if (kept != null) {
      List<Field> fields = columns.renamed(kept.fields(0, ""));
      for (int i = 0; i < fields.size(); i++) {
        int field = i;
        columns.ids(
            fields.get(field).name(),
            piece ->
                Arrays.stream(piece.memberNumbers())
                    .mapToObj(member -> kept.of(member)[field])
                    .toList());
      }
    }
    layer = file.layer(DEPTH, GeometryType.MULTIPOLYGON, columns.fields());
  }

  /**
   * Measures, writes and commits.
   *
   * @param measure hands the pieces to its argument, unless that is null
   * @param observer is shown each piece that is written
   */
  public CoverageSummary write(
      Function<@Nullable Consumer<DepthRow>, Measurement> measure,
      Consumer<? super DepthPiece> observer) {
    layer.create();
    Consumer<DepthRow> sink =
        piece -> {
          observer.accept(piece);
          waiting.add(piece);
          waitingMembers += piece.depth();
          if (kept == null || waitingMembers >= CopiedAttributes.BATCH) {
            work.time(Phase.WRITE, this::flush);
          }
        };
    Measurement measured = measure.apply(file.wants(DEPTH) ? sink : null);
    work.time(Phase.WRITE, this::flush);
    return measured.summary(file.commit(measured.problems()));
  }

  private void flush() {
    if (kept != null && !waiting.isEmpty()) {
      kept.fetch(
          waiting.get(0).features(),
          waiting.stream().flatMapToInt(piece -> Arrays.stream(piece.memberNumbers())).toArray());
    }
    waiting.forEach(piece -> layer.write(piece.geometry(), columns.values(piece)));
    waiting.clear();
    waitingMembers = 0;
  }
}
