package org.lapwing.internal.io.geopackage;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.geopackage.GeoPackageRows.Selection;
import org.lapwing.internal.io.wkb.ShapeDecoder;
import org.lapwing.internal.io.wkb.Wkb;
import org.locationtech.jts.geom.Envelope;

/** The boxes of a layer's features, found from their vertices in one pass. Immutable. */
final class FeatureBoxes implements LayerState.SpatialFilter {
  private record Entry(long id, Envelope box) {}

  private final Envelope bounds = new Envelope();
  private final Columns columns;
  private final @Nullable List<Entry> entries;

  /**
   * @param keep whether there is room for every box; if not, each window takes another pass
   */
  FeatureBoxes(Database database, Columns columns, boolean keep) throws SQLException {
    this.columns = columns;
    List<Entry> found = new ArrayList<>();
    ShapeDecoder decoder = new ShapeDecoder(new Wkb());
    database.forEach(
        row -> {
          Envelope box = decoder.box(row.getBytes(2));
          if (Double.isFinite(box.getWidth())) {
            bounds.expandToInclude(box);
          }
          if (keep) {
            found.add(new Entry(row.getLong(1), box));
          }
        },
        columns.select(new int[0], "1"));
    entries = keep ? found : null;
  }

  @Override
  public Envelope bounds() {
    return bounds.copy();
  }

  @Override
  public Selection within(Envelope window) {
    if (entries == null) {
      return Selection.all(window);
    }
    long[] ids =
        entries.stream().filter(e -> e.box.intersects(window)).mapToLong(Entry::id).toArray();
    return Selection.of(ids, columns);
  }
}
