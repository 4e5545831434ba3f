package org.lapwing.app.map.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.lapwing.app.map.Parts;
import org.lapwing.model.LapwingException;

class WorkerTest {
  private final Notices notices = new Notices();
  private final List<Object> taken = new ArrayList<>();
  private final CompletableFuture<Void> started = new CompletableFuture<>();
  private final CompletableFuture<Void> release = new CompletableFuture<>();

  @Test
  void aStaleQueryIsToldToStopAndThoseBehindItNeverStart() {
    Worker worker = new Worker("test", Worker.Kind.QUERY, notices);
    AtomicBoolean toldToStop = new AtomicBoolean();
    AtomicBoolean secondRan = new AtomicBoolean();
    Parts.act(() -> worker.ask(job -> toldToStop.getAndSet(held(job).isCanceled()), taken::add));
    started.join();
    Parts.act(() -> worker.ask(job -> secondRan.getAndSet(true), taken::add));
    Parts.act(
        () -> worker.ask(job -> EventQueue.isDispatchThread() ? "blocking" : "last", taken::add));
    finish(worker);
    assertThat(taken).containsExactly("last");
    assertThat(toldToStop).isTrue();
    assertThat(secondRan).isFalse();
  }

  @Test
  void writesWaitForEachOtherAndAFailureIsANotice() {
    Worker worker = new Worker("test", Worker.Kind.WRITE, notices);
    Parts.act(
        () -> {
          worker.ask(job -> held(job).isCanceled(), taken::add);
          worker.ask(
              job -> {
                throw new LapwingException("No room.");
              },
              taken::add);
          worker.ask(job -> "third", taken::add);
        });
    finish(worker);
    assertThat(taken).containsExactly(false, "third");
    assertThat(notices.shown.get())
        .containsExactly(new Notices.Notice(Notices.Level.ERROR, "No room."));
  }

  @Test
  void whatACancelledBuildHasOpenedIsClosed() {
    Worker worker = new Worker("test", Worker.Kind.BUILD, notices);
    Worker.Resource file = () -> taken.add("closed");
    Parts.act(() -> worker.ask(job -> Map.entry(held(job), file).getValue(), taken::add));
    started.join();
    Parts.act(() -> worker.followed().orElseThrow().cancel());
    finish(worker);
    assertThat(taken).containsExactly("closed");
    assertThat(notices.shown.get()).isEmpty();
  }

  private Job held(Job job) {
    started.complete(null);
    release.join();
    return job;
  }

  private void finish(Worker worker) {
    release.complete(null);
    Parts.await("the worker rest", worker::isIdle);
    Parts.act(worker::close);
  }
}
