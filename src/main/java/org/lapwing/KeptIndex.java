package org.lapwing;

import java.util.List;
import java.util.function.Function;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.plan.Planner;
import org.lapwing.model.RunOptions;

/**
 * An engine that outlives the question that built it.
 *
 * @param sources its layers as they were then, which refuse to read data that has changed since
 * @param queries how its questions run: on the same threads, but without the listener
 */
record KeptIndex<E>(List<Source> sources, E engine, RunOptions queries) {
  static <E> KeptIndex<E> of(List<Layer> layers, RunOptions run, Function<Planner, E> builder) {
    List<Source> pinned = layers.stream().map(layer -> layer.source().pinned()).toList();
    return new KeptIndex<>(
        pinned,
        Planner.run(pinned, run, builder),
        RunOptions.defaults().withThreads(run.threads()));
  }
}
