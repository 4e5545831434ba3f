package org.lapwing.internal.io.geopackage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.work.Pipeline;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LapwingException;

/**
 * A new SQLite database, which gains pages in two ways: SQLite writes the schema and the small
 * tables, and each {@link TablePages} appends those of a large table. The two take turns. The
 * layout is that of <a href="https://www.sqlite.org/fileformat2.html">SQLite's file format</a>.
 *
 * <p>The file has no journal, so it must be dropped after any failure. For one thread.
 */
final class PageFile implements AutoCloseable {
  static final int PAGE_BYTES = 4096;

  /** SQLite keeps the page at 1 GiB free for its locks. Pages count from 1. */
  static final int LOCK_PAGE = (1 << 30) / PAGE_BYTES + 1;

  private static final int PAGE_COUNT_AT = 28;
  private static final byte[] ZEROS = new byte[PAGE_BYTES];

  /** So many pages are laid out and written in one job. */
  private static final int RUN_PAGES = 32;

  /**
   * The disk is asked to catch up after this many pages, so that the commit has few to wait for.
   */
  private static final int SYNC_PAGES = 4096;

  /** Some statements in one transaction. */
  interface Statements {
    void run(Database database) throws SQLException;
  }

  /** The content of a page, which any thread may ask for. */
  interface Page {
    /** Fills a page of zeros, which begins at this position. */
    void layOut(byte[] into, int start);
  }

  private final Path file;
  private final Path destination;
  private final FileChannel channel;
  private final Queue<byte[]> buffers = new LinkedBlockingQueue<>();
  private List<Page> run = new ArrayList<>();
  private Work work = Work.brief();
  private Pipeline<Integer> writing = work.pipeline(this::noteWritten);

  /** The number of the last page before the run. */
  private int written;

  private int unsynced;
  private CompletableFuture<?> syncing = CompletableFuture.completedFuture(true);

  /**
   * @param file an empty file
   * @param destination the name that messages give it
   */
  PageFile(Path file, Path destination) {
    this.file = file;
    this.destination = destination;
    channel =
        FileErrors.whileWriting(
            destination, () -> FileChannel.open(file, StandardOpenOption.WRITE));
  }

  /** From here on, pages are written on all of a job's threads. */
  void useThreads(Work job) {
    work = job;
    writing = job.pipeline(this::noteWritten);
  }

  Work work() {
    return work;
  }

  /** Gives SQLite its turn, on a connection of its own, so that it has cached no earlier page. */
  void execute(Statements statements) {
    if (written > 0) {
      flush();
      writing.finish();
      put(ByteBuffer.allocate(Integer.BYTES).putInt(0, written), PAGE_COUNT_AT);
    }
    try (Database database = Database.open(file, "mode=rw")) {
      database.execute("PRAGMA page_size = " + PAGE_BYTES);
      database.execute("PRAGMA journal_mode = OFF");
      database.execute("PRAGMA synchronous = OFF");
      database.execute("BEGIN");
      statements.run(database);
      database.execute("COMMIT");
      written = Math.toIntExact(database.number("PRAGMA page_count"));
    } catch (SQLException e) {
      throw SqlErrors.writing(destination, e);
    }
  }

  /** The number that the next page will get. */
  int next() {
    return after(written + run.size());
  }

  static int after(int page) {
    return page + 1 == LOCK_PAGE ? page + 2 : Math.incrementExact(page);
  }

  /** Adds a page at the end, and returns its number. */
  int append(Page page) {
    int number = next();
    if (run.size() == RUN_PAGES || number == LOCK_PAGE + 1) {
      flush();
      written = number - 1;
    }
    run.add(page);
    return number;
  }

  /** Overwrites a page that SQLite has written. */
  void replace(int number, Page page) {
    write(List.of(page), number - 1);
  }

  private void flush() {
    List<Page> pages = run;
    int before = written;
    run = new ArrayList<>();
    written += pages.size();
    if (!pages.isEmpty()) {
      writing.submit(() -> write(pages, before));
    }
  }

  /** Writes pages after so many others, on any thread. Returns their number. */
  private int write(List<Page> pages, long before) {
    byte[] spare = buffers.poll();
    byte[] bytes = spare == null ? new byte[RUN_PAGES * PAGE_BYTES] : spare;
    int size = pages.size() * PAGE_BYTES;
    for (int page = 0; page < pages.size(); page++) {
      System.arraycopy(ZEROS, 0, bytes, page * PAGE_BYTES, PAGE_BYTES);
      pages.get(page).layOut(bytes, page * PAGE_BYTES);
    }
    put(ByteBuffer.wrap(bytes, 0, size), before * PAGE_BYTES);
    buffers.add(bytes);
    return pages.size();
  }

  private void noteWritten(int pages) {
    unsynced += pages;
    if (unsynced >= SYNC_PAGES && syncing.isDone()) {
      awaitSync();
      unsynced = 0;
      syncing =
          CompletableFuture.runAsync(this::sync, job -> new Thread(job, "lapwing-sync").start());
    }
  }

  private void sync() {
    io(
        () -> {
          channel.force(false);
          return true;
        });
  }

  /** Throws if the disk has refused any pages. The system may say so only once. */
  void awaitSync() {
    try {
      syncing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof LapwingException cause ? cause : e;
    }
  }

  private void put(ByteBuffer bytes, long position) {
    while (bytes.hasRemaining()) {
      io(() -> channel.write(bytes, position + bytes.position()));
    }
  }

  private <T> T io(ExitCleanup.Step<T> step) {
    try {
      return step.run();
    } catch (ClosedChannelException e) {
      // An interrupt closes a channel.
      throw new CancellationException("Cancelled.");
    } catch (IOException e) {
      throw FileErrors.writing(destination, e, SqlErrors.DISK_FAULT);
    }
  }

  @Override
  public void close() {
    writing.close();
    io(
        () -> {
          channel.close();
          return true;
        });
  }
}
