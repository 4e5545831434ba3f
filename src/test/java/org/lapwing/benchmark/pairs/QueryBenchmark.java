package org.lapwing.benchmark.pairs;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.lapwing.internal.index.core.Steps;
import org.lapwing.internal.index.core.Window;
import org.lapwing.internal.index.pairs.PairIndex;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Times queries with JMH, in this JVM, so that an index is built once for all of its windows. */
@State(Scope.Thread)
public class QueryBenchmark {
  private static final int ITERATIONS = 3;

  private static volatile Supplier<Long> task = () -> 0L;

  /** The median time of one window, in microseconds. */
  static double microseconds(PairIndex index, List<Window> windows, int iterationMillis)
      throws RunnerException {
    task = () -> count(index, windows, new Steps());
    TimeValue iteration = TimeValue.milliseconds(iterationMillis);
    try {
      return new Runner(
                  new OptionsBuilder()
                      .include(QueryBenchmark.class.getName())
                      .forks(0)
                      .mode(Mode.AverageTime)
                      .timeUnit(TimeUnit.MICROSECONDS)
                      .warmupIterations(1)
                      .warmupTime(iteration)
                      .measurementIterations(ITERATIONS)
                      .measurementTime(iteration)
                      .syncIterations(false)
                      .shouldFailOnError(true)
                      .verbosity(VerboseMode.SILENT)
                      .build())
              .runSingle()
              .getPrimaryResult()
              .getStatistics()
              .getPercentile(50)
          / windows.size();
    } finally {
      task = () -> 0L;
    }
  }

  /** The pairs in all the windows together. */
  static long count(PairIndex index, List<Window> windows, Steps steps) {
    long[] pairs = {0};
    for (Window window : windows) {
      index.pairs(window, (a, b) -> pairs[0]++, steps);
    }
    return pairs[0];
  }

  @Benchmark
  public long query() {
    return task.get();
  }
}
