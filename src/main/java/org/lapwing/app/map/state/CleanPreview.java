package org.lapwing.app.map.state;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.lapwing.Cleaning;
import org.lapwing.Layer;
import org.lapwing.model.Change;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.Extent;
import org.lapwing.model.Problem;
import org.lapwing.model.Transfer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** What cleaning would do to the first layer. Safe for many threads. */
public final class CleanPreview {
  /** How far a preview has come. Only one that is ready has a result. */
  public enum Status {
    NONE,
    RUNNING,
    READY,
    STALE
  }

  /** A change or a transfer, with the box around its geometry. */
  public record Placed<T>(T item, Envelope box) {}

  private final Cleaning question;
  private final CleanSummary summary;
  private final List<Change> changes = new ArrayList<>();
  private final boolean wholeLayer;
  private final List<Placed<Change>> outlines;
  private final List<Placed<Transfer>> pieces;

  /** Cleans the layer in memory. */
  public CleanPreview(Layer layer, CleanOptions options, Optional<Extent> part, WorkerTask task) {
    question = Cleaning.of(layer, options).in(part.orElse(Extent.everything()));
    wholeLayer = part.isEmpty();
    summary = question.with(task.run()).forEach(changes::add);
    changes.sort(
        Comparator.comparingDouble(change -> -Math.abs(change.areaAfter() - change.areaBefore())));
    outlines = placed(changes, Change::geometry, task);
    pieces = placed(summary.transfers(), Transfer::geometry, task);
  }

  /** The question that was previewed. It refuses to be written once the file has changed. */
  public Cleaning question() {
    return question;
  }

  public CleanSummary summary() {
    return summary;
  }

  /** The features that stay as they were, because a fault at them could not be mended. */
  public List<Problem> unmended() {
    return summary.problems().stream()
        .filter(problem -> problem.action() == Problem.Action.UNMENDED)
        .toList();
  }

  public boolean isOfWholeLayer() {
    return wholeLayer;
  }

  /** The features that change, from the greatest change of area down. */
  public List<Change> changes() {
    return Collections.unmodifiableList(changes);
  }

  /** The changes whose new outlines come near a box. */
  public List<Placed<Change>> outlinesNear(Envelope box) {
    return near(outlines, box);
  }

  /** The pieces of ground near a box that change hands. */
  public List<Placed<Transfer>> piecesNear(Envelope box) {
    return near(pieces, box);
  }

  private static <T> List<Placed<T>> near(List<Placed<T>> all, Envelope box) {
    return all.stream().filter(one -> one.box.intersects(box)).toList();
  }

  private static <T> List<Placed<T>> placed(
      List<T> items, Function<T, Geometry> geometry, WorkerTask task) {
    List<Placed<T>> placed = new ArrayList<>();
    for (T item : items) {
      task.check();
      placed.add(new Placed<>(item, geometry.apply(item).getEnvelopeInternal()));
    }
    return placed;
  }
}
