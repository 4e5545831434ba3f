package org.lapwing.internal.io.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Replaces one set of files with another, using only renames. Every old file is moved away before a
 * new one arrives, so the two sets are never mixed. Ctrl-C waits for the swap, and a failed swap is
 * undone. If the process is killed midway, the old files stay as {@code .lapwing-*.old.NAME} until
 * a later swap replaces the same result.
 */
public final class FileSwap {
  private final Path destination;
  private final List<Path> former;
  private final String prefix =
      ".lapwing-" + Integer.toHexString(ThreadLocalRandom.current().nextInt()) + ".old.";
  private final List<Path> setAside = new ArrayList<>();
  private final Deque<ExitCleanup.Step<Path>> undo = new ArrayDeque<>();

  /** Takes the former files in the order in which they are to leave. */
  public FileSwap(Path destination, List<Path> former) {
    this.destination = destination;
    this.former = new ArrayList<>(former);
  }

  /** The layers' own files come last, so that none opens before all its sidecars are there. */
  public void replaceAll(List<StagedFile> sidecars, List<StagedFile> mains) {
    List<StagedFile> order = new ArrayList<>(sidecars);
    for (int i = mains.size() - 1; i >= 0; i--) {
      order.add(mains.get(i));
    }
    swap(order);
  }

  /** Replaces the first layer's file in a single rename, so that it is never missing. */
  public void replaceInPlace(List<StagedFile> mains, List<StagedFile> sidecars) {
    List<StagedFile> order = new ArrayList<>(mains);
    order.addAll(sidecars);
    if (!order.isEmpty()) {
      former.remove(order.get(0).destination());
    }
    swap(order);
  }

  private void swap(List<StagedFile> incoming) {
    for (StagedFile file : incoming) {
      file.prepare();
      // A link stays, and what it points to is replaced.
      former.replaceAll(old -> old.equals(file.destination()) ? file.target() : old);
    }
    FileErrors.whileWriting(
        destination, () -> ExitCleanup.uninterrupted(() -> renameOrUndo(incoming)));
  }

  private Path renameOrUndo(List<StagedFile> incoming) throws IOException {
    try {
      for (Path old : former) {
        Path aside = rename(old, old.resolveSibling(prefix + old.getFileName()));
        setAside.add(aside);
        undo.push(() -> rename(aside, old));
      }
      for (StagedFile file : incoming) {
        boolean replaces = Files.exists(file.target());
        file.move();
        if (replaces) {
          undo.clear(); // The former set is no longer whole, and must not come back.
        } else {
          undo.push(() -> rename(file.target(), file.path()));
        }
      }
    } catch (IOException e) {
      while (!undo.isEmpty()) {
        undo.pop().run();
      }
      throw e;
    }
    setAside.forEach(ExitCleanup::delete);
    Set<String> replaced = new HashSet<>();
    former.forEach(file -> replaced.add(String.valueOf(file.getFileName())));
    incoming.forEach(file -> replaced.add(String.valueOf(file.target().getFileName())));
    FileNames.beside(destination, name -> isFormer(name, replaced)).forEach(ExitCleanup::delete);
    return destination;
  }

  /** Whether a hidden file is one of these names that an earlier swap set aside. */
  private static boolean isFormer(String hidden, Set<String> names) {
    return hidden.startsWith(".lapwing-")
        && names.contains(hidden.replaceFirst("^\\.lapwing-\\p{XDigit}+\\.old\\.", ""));
  }

  private static Path rename(Path from, Path to) throws IOException {
    return Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }
}
