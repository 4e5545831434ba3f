package org.lapwing.internal.spark;

import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.text.SpanSpelling;
import org.locationtech.jts.geom.Envelope;

/** Some rows of a layer as a table, which has the box and the spellings of the whole layer. */
final class RawTable implements Table {
  private static final Comparator<RawFeature> BY_FID = Comparator.comparingLong(RawFeature::fid);

  private final LayerFacts facts;
  private final Schema schema;
  private final Iterable<RawFeature> rows;

  /**
   * @param rows for a {@link #fetch}, a list in the order of their ids
   */
  RawTable(LayerFacts facts, Iterable<RawFeature> rows) {
    this.facts = facts;
    this.rows = rows;
    schema = facts.schema();
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String label() {
    return facts.label();
  }

  @Override
  public String geometryColumn() {
    return schema.unusedName(facts.shapes().column());
  }

  @Override
  public @Nullable String shownIdField() {
    return facts.shownId();
  }

  @Override
  public List<Path> files() {
    return List.of();
  }

  @Override
  public long estimatedSize() {
    return rows instanceof List<?> list ? list.size() : 0;
  }

  @Override
  public Envelope bounds() {
    return facts.bounds().copy();
  }

  @Override
  public @Nullable List<SpanSpelling> spellingsOfWhole() {
    return facts.spellings();
  }

  @Override
  public Rows scan(@Nullable Envelope window, int[] fields) {
    return new RawRows(facts, rows.iterator(), window, fields);
  }

  @Override
  public Rows fetch(long[] ids, int[] fields) {
    List<RawFeature> list = (List<RawFeature>) rows;
    Stream<RawFeature> found =
        LongStream.of(ids)
            .mapToInt(
                id ->
                    Collections.binarySearch(list, new RawFeature(id, null, new Object[0]), BY_FID))
            .filter(at -> at >= 0)
            .mapToObj(list::get);
    return new RawRows(facts, found.iterator(), null, fields);
  }
}
