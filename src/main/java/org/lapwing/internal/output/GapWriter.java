package org.lapwing.internal.output;

import java.util.function.Consumer;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Gap;

/** Writes gaps as they stream past. */
public final class GapWriter implements Consumer<Gap> {
  /** The name of the layer. */
  public static final String GAPS = "gaps";

  private final ResultColumns<Gap> columns;
  private final ResultFile.Writer layer;
  private final Work work;

  /**
   * @param namesExtents whether rows begin with the column {@code extent}
   */
  public GapWriter(ResultFile file, boolean namesExtents, Work work) {
    this.work = work;
    columns =
        ResultColumns.withExtent(namesExtents, Gap::extent)
            .add("gap", FieldType.INTEGER, gap -> (long) gap.number())
            .measure("area_m2", Gap::area)
            .measure("width_m", Gap::width)
            .add("neighbours", FieldType.INTEGER, gap -> (long) gap.neighbours().size())
            .ids("ids", Gap::neighbours);
    layer = file.layer(GAPS, GeometryType.MULTIPOLYGON, columns.fields());
    layer.create();
  }

  @Override
  public void accept(Gap gap) {
    work.time(Work.Phase.WRITE, () -> layer.write(gap.geometry(), columns.values(gap)));
  }
}
