package org.lapwing.internal.overlap;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.format.Rows;
import org.lapwing.internal.format.UnreadableGeometry;
import org.lapwing.internal.index.core.Boxes;
import org.lapwing.internal.layer.Fault;
import org.lapwing.internal.layer.Report;
import org.lapwing.internal.layer.Source;
import org.lapwing.internal.result.Written;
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
    Written file = new Written("index", saved.file(), saved.places());
    Report.Cost cost = new Report.Cost("saved", saved.bytes(), 0);
    return Report.of(job.featureCount, job.problems, List.of(file), cost, work, work);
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
    Intake.Loaded loaded = new Intake(List.of(source.whole()), exact, null, work).enough();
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

  private Places contested(Intake.Loaded loaded) {
    Entries entries = new Entries(loaded.features(), loaded.rule(), work);
    Survey survey = Survey.of(entries, work);
    StoredPairs light = new StoredPairs(survey.lightPairs(), entries, work);
    Places places = new Places();
    for (int piece = 0; piece < light.pieces().size(); piece++) {
      long key = light.keyOfPiece(piece);
      addMembers(Keys.first(key), entries, light.pieces(), piece, places);
      if (Keys.second(key) != Keys.first(key)) {
        addMembers(Keys.second(key), entries, light.pieces(), piece, places);
      }
    }
    IntStream.concat(survey.heavy().stream(), entries.seam().reaching())
        .distinct()
        .forEach(entry -> addMembers(entry, entries, entries.boxes(), entry, places));
    return places;
  }

  private static void addMembers(int entry, Entries entries, Boxes boxes, int box, Places places) {
    entries
        .members(entry)
        .forEach(member -> places.add(boxes, box, entries.features().fid(member)));
  }
}
