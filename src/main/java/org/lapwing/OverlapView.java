package org.lapwing;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.output.DigestWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.overlap.Digest;
import org.lapwing.internal.report.Topic;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;

/**
 * An answer that is drawn from the pairs of {@link Overlaps}, but is not their list.
 *
 * @param <R> a row
 * @param <S> the totals
 */
final class OverlapView<R, S extends Summary> extends Question<R, S> {
  /** Finds the answer. */
  @FunctionalInterface
  interface Job<R, S extends Summary> {
    /**
     * Returns the search once it has ended.
     *
     * @param writer null if nothing is to be written
     */
    Digest<?, S> run(Planner planner, @Nullable DigestWriter writer, Consumer<? super R> action);
  }

  private final Overlaps pairs;
  private final List<String> layers;
  private final Supplier<Topic<R, S>> topic;
  private final Job<R, S> job;

  OverlapView(Overlaps pairs, List<String> layers, Supplier<Topic<R, S>> topic, Job<R, S> job) {
    super(pairs.sources, pairs.run);
    this.pairs = pairs;
    this.layers = layers;
    this.topic = topic;
    this.job = job;
  }

  @Override
  public S summary() {
    return ask(planner -> search(row -> {}, planner));
  }

  @Override
  S search(Consumer<? super R> action, Planner planner) {
    return job.run(planner, null, action).summary(List.of());
  }

  @Override
  Topic<R, S> topic() {
    return topic.get();
  }

  @Override
  List<String> layers(WriteOptions options) {
    return layers;
  }

  @Override
  S write(ResultFile file, WriteOptions options, Consumer<? super R> action, Planner planner) {
    pairs.spareAccepted(file);
    DigestWriter writer =
        new DigestWriter(
            file, new CopiedAttributes(sources, options), pairs.namesExtents(), planner.work());
    Digest<?, S> digest = job.run(planner, writer, action);
    return digest.summary(file.commit(digest.problems()));
  }
}
