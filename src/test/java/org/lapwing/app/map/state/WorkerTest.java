package org.lapwing.app.map.state;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.lapwing.app.map.Components;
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
    Components.act(
        () -> worker.ask(task -> toldToStop.getAndSet(held(task).isCanceled()), taken::add));
    started.join();
    Components.act(() -> worker.ask(task -> secondRan.getAndSet(true), taken::add));
    Components.act(
        () -> worker.ask(task -> EventQueue.isDispatchThread() ? "blocking" : "last", taken::add));
    finish(worker);
    assertThat(taken).containsExactly("last");
    assertThat(toldToStop).isTrue();
    assertThat(secondRan).isFalse();
  }

  @Test
  void writesWaitForEachOtherAndAFailureIsANotice() {
    Worker worker = new Worker("test", Worker.Kind.WRITE, notices);
    Components.act(
        () -> {
          worker.ask(task -> held(task).isCanceled(), taken::add);
          worker.ask(
              task -> {
                throw new LapwingException("No room.");
              },
              taken::add);
          worker.ask(task -> "third", taken::add);
        });
    finish(worker);
    assertThat(taken).containsExactly(false, "third");
    assertThat(notices.shown.get())
        .containsExactly(new Notices.Notice(Notices.Level.ERROR, "No room.", false));
  }

  @Test
  void whatACancelledBuildHasOpenedIsClosed() {
    Worker worker = new Worker("test", Worker.Kind.BUILD, notices);
    Worker.Resource file = () -> taken.add("closed");
    Components.act(() -> worker.ask(task -> Map.entry(held(task), file).getValue(), taken::add));
    started.join();
    Components.act(() -> worker.tracked().orElseThrow().cancel());
    finish(worker);
    assertThat(taken).containsExactly("closed");
    assertThat(notices.shown.get()).isEmpty();
  }

  private WorkerTask held(WorkerTask task) {
    started.complete(null);
    release.join();
    return task;
  }

  private void finish(Worker worker) {
    release.complete(null);
    Components.await("the worker rest", worker::isIdle);
    Components.act(worker::close);
  }
}
