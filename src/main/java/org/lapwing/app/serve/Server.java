package org.lapwing.app.serve;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.report.Failures;
import org.lapwing.app.report.Json;
import org.lapwing.app.report.ProgressRelay;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.RunOptions;

/**
 * Answers requests in turn on a thread of its own, so that a new one can cancel those that it makes
 * stale: a {@code find} ends every earlier {@code find}, and an {@code open} ends every earlier
 * {@code open} and {@code find}. No other request is ever dropped. Each gets one last line with its
 * {@code id}: the answer, {@code dropped} or {@code error}.
 */
public final class Server implements AutoCloseable {

  private final Consumer<String> output;
  private final Function<Message, Object> wording;
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private final AtomicLong opens = new AtomicLong();
  private final AtomicLong requests = new AtomicLong();

  /** Only the worker thread uses it. */
  private @Nullable ServedIndex index;

  /**
   * @param output takes each line, from either thread
   * @param wording turns an error or a warning into what is sent
   */
  public Server(Consumer<String> output, Function<Message, Object> wording) {
    this.output = output;
    this.wording = wording;
  }

  /** Takes a request, and returns at once. */
  public void take(String line) {
    long id = 0;
    try {
      Request request = Request.parse(line);
      id = request.count("id", 0);
      if (request.has("open")) {
        open(id, request);
      } else if (request.has("find")) {
        find(id, new FindRequest(request));
      } else if (request.has("edit")) {
        EditRequest edit = new EditRequest(request);
        answer(id, () -> edit(edit));
      } else if (request.has("fix")) {
        answer(id, () -> FixRequest.answer(request.object("fix"), index().layers));
      } else if (request.has("accept")) {
        answer(id, () -> index().accept(request.object("accept")));
      } else {
        throw new LapwingException(
            "A request has \"open\", \"find\", \"edit\", \"fix\" or \"accept\". See serve --help.");
      }
    } catch (LapwingException e) {
      reply(id, Map.of("error", wording.apply(Failures.message(e))));
    }
  }

  /** Cancels all work. */
  @Override
  public void close() {
    requests.incrementAndGet();
    opens.incrementAndGet();
    worker.execute(this::release);
    worker.shutdown();
  }

  private void open(long id, Request request) {
    requests.incrementAndGet();
    BooleanSupplier stale = untilNext(opens);
    ProgressRelay progress =
        new ProgressRelay((task, percent) -> reply(id, ProgressRelay.json(task, percent)), stale);
    answer(id, stale, () -> reopen(request, RunOptions.defaults().withProgress(progress)));
  }

  private Map<String, ?> reopen(Request request, RunOptions run) {
    release();
    index = ServedIndex.open(request.words("open"), run);
    return Map.of("opened", true);
  }

  private void find(long id, FindRequest find) {
    long open = opens.get();
    BooleanSupplier stale = find.isBrief ? () -> opens.get() != open : untilNext(requests);
    RunOptions run = RunOptions.defaults().withProgress(new ProgressRelay((task, at) -> {}, stale));
    answer(id, stale, () -> find.answer(index(), run, wording));
  }

  /** A failure after the check, such as a lack of memory, closes the layers. */
  private Map<String, ?> edit(EditRequest edit) {
    Supplier<Map<String, ?>> changes = edit.check(index());
    try {
      return changes.get();
    } catch (RuntimeException | Error e) {
      release();
      throw e;
    }
  }

  private ServedIndex index() {
    if (index == null) {
      throw new LapwingException("No layer is open. Send \"open\" first.");
    }
    return index;
  }

  /** Counts a request. The result turns true as soon as a later request is counted. */
  private static BooleanSupplier untilNext(AtomicLong counter) {
    long own = counter.incrementAndGet();
    return () -> counter.get() != own;
  }

  private void answer(long id, Supplier<Map<String, ?>> job) {
    answer(id, () -> false, job);
  }

  private void answer(long id, BooleanSupplier stale, Supplier<Map<String, ?>> job) {
    Map<String, ?> dropped = Map.of("dropped", true);
    worker.execute(
        () -> {
          try {
            reply(id, stale.getAsBoolean() ? dropped : job.get());
          } catch (CancellationException e) {
            reply(id, dropped);
          } catch (RuntimeException | Error e) {
            reply(id, Map.of("error", wording.apply(Failures.message(e))));
          }
        });
  }

  private void reply(long id, Map<String, ?> members) {
    Map<String, Object> line = new LinkedHashMap<>(Map.of("id", id));
    line.putAll(members);
    output.accept(Json.of(line));
  }

  private void release() {
    if (index != null) {
      index.close();
      index = null;
    }
  }
}
