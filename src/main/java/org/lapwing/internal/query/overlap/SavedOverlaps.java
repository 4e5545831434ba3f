package org.lapwing.internal.query.overlap;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.io.spi.UnreadableGeometry;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.WrittenItem;
import org.lapwing.internal.query.CommonSummary;
import org.lapwing.internal.saved.Places;
import org.lapwing.internal.saved.SavedIndex;
import org.lapwing.internal.work.Work;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.Summary;

/**
 * What the default index knows, as the places of a {@link SavedIndex}: each piece of a light pair,
 * each feature that is heavy or on the seam, and each problem. They are those of the whole layer
 * with no hairline hidden, so they serve every question whose options can only leave pairs out.
 */
public final class SavedOverlaps {
  private final Source source;
  private final Work work;
  private long featureCount;
  private List<Fault> problems = List.of();

  private SavedOverlaps(Source source, Work work) {
    this.source = source;
    this.work = work;
  }

  /** Indexes the layer, and saves the index beside it. */
  public static Summary save(Source source, Work work) {
    SavedOverlaps job = new SavedOverlaps(source, work);
    SavedIndex saved = SavedIndex.save(source, job::places, work);
    WrittenItem file = new WrittenItem("index", saved.file(), saved.places());
    CommonSummary.Cost cost = new CommonSummary.Cost("saved", saved.bytes(), 0);
    return CommonSummary.of(job.featureCount, job.problems, List.of(file), cost, work, work);
  }

  /** The saved index that serves this question, if there is one. */
  static @Nullable SavedIndex open(List<Source> sources, OverlapOptions options, Work work) {
    Source source = sources.get(0);
    // A span may be faulty in any feature, and such features must be listed.
    boolean serves =
        sources.size() == 1
            && source.spanFields().isEmpty()
            && options.relation() == OverlapOptions.Relation.OVERLAP;
    return serves ? SavedIndex.open(source, new SavedOverlaps(source, work)::places, work) : null;
  }

  private Places places() {
    OverlapOptions exact = OverlapOptions.defaults().withMinWidth(0);
    OverlapLoader.Loaded loaded =
        new OverlapLoader(List.of(source.whole()), exact, null, work).enough();
    featureCount = loaded.read();
    problems = loaded.features().faults();
    Places places = work.timed(Work.Phase.INDEX, () -> contested(loaded));
    problems.forEach(fault -> places.add(fault.box(), fault.fid()));
    addUnreadable(places);
    return places;
  }

  /** A feature that was skipped as unreadable must come up in every extent that it may lie in. */
  private void addUnreadable(Places places) {
    long[] placeless =
        problems.stream().filter(f -> f.box().isNull()).mapToLong(Fault::fid).distinct().toArray();
    try (Rows rows = source.table().fetch(placeless, new int[0])) {
      while (rows.next()) {
        try {
          rows.shape();
        } catch (UnreadableGeometry e) {
          // Its longitudes may lie a turn away from those of an extent.
          places.add(
              source.crs().isGeographic() ? UnreadableGeometry.anywhere() : e.place(), rows.id());
        }
      }
    }
  }

  private Places contested(OverlapLoader.Loaded loaded) {
    DistinctFeatures entries = new DistinctFeatures(loaded.features(), loaded.rule(), work);
    NeighbourJoin survey = NeighbourJoin.of(entries, work);
    StoredPairs light = new StoredPairs(survey.lightPairs(), entries, work);
    Places places = new Places();
    for (int piece = 0; piece < light.pieces().size(); piece++) {
      long key = light.keyOfPiece(piece);
      addMembers(PairKeys.first(key), entries, light.pieces(), piece, places);
      if (PairKeys.second(key) != PairKeys.first(key)) {
        addMembers(PairKeys.second(key), entries, light.pieces(), piece, places);
      }
    }
    IntStream.concat(survey.heavy().stream(), entries.seam().reaching())
        .distinct()
        .forEach(entry -> addMembers(entry, entries, entries.boxes(), entry, places));
    return places;
  }

  private static void addMembers(
      int entry, DistinctFeatures entries, Boxes boxes, int box, Places places) {
    entries
        .members(entry)
        .forEach(member -> places.add(boxes, box, entries.features().fid(member)));
  }
}
