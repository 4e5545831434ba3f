package org.lapwing.internal.io.file;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** New versions of some of a layer's files, which take the place of the old ones together. */
public final class EditedFiles implements AutoCloseable {
  private final Path main;
  private final List<StagedFile> mains = new ArrayList<>();
  private final List<StagedFile> sidecars = new ArrayList<>();
  private final List<Path> former = new ArrayList<>();

  /** For the layer whose own file this is. */
  public EditedFiles(Path main) {
    this.main = main;
  }

  /** Starts the new version of a file. The caller closes the stream. */
  public OutputStream write(Path file) throws IOException {
    StagedFile staged = StagedFile.create(file, List.of(main));
    (file.equals(main) ? mains : sidecars).add(staged);
    if (Files.exists(file)) {
      remove(file);
    }
    return new BufferedOutputStream(
        Files.newOutputStream(staged.path(), StandardOpenOption.WRITE), 1 << 16);
  }

  /** Has the commit remove a file. */
  public void remove(Path file) {
    former.add(file.equals(main) ? 0 : former.size(), file);
  }

  public void commit() {
    new FileSwap(main, former).replaceAll(sidecars, mains);
  }

  @Override
  public void close() {
    mains.forEach(StagedFile::close);
    sidecars.forEach(StagedFile::close);
  }
}
