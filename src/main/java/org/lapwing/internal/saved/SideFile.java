package org.lapwing.internal.saved;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.StagedFile;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;

/**
 * Replaces, in one step, a file that is not a result: a saved index, or a list of accepted pairs.
 */
public final class SideFile {
  /** Fills the hidden file that will take the old one's place. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Path staged) throws IOException;
  }

  private SideFile() {}

  /**
   * Replaces or makes the file in one step.
   *
   * @param remedy a sentence for the user, if it cannot be written
   */
  public static void replace(Path file, Message remedy, Content content) {
    replace(file, List.of(), remedy, content);
  }

  /** The same for content that comes from other files, and must be no more readable than those. */
  public static void replace(Path file, List<Path> origins, Message remedy, Content content) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw LapwingException.of("Cannot write %s: it is no ordinary file. %s", file, remedy);
    }
    try (StagedFile staged = StagedFile.create(file, origins)) {
      content.writeTo(staged.path());
      staged.commit();
    } catch (IOException e) {
      throw failure(file, e, remedy);
    } catch (LapwingException e) {
      throw e.getCause() instanceof IOException cause ? failure(file, cause, remedy) : e;
    }
  }

  private static LapwingException failure(Path file, IOException cause, Message remedy) {
    String reason =
        cause instanceof NoSuchFileException
            ? "its folder does not exist"
            : cause instanceof AccessDeniedException
                ? "permission is denied"
                : FileErrors.reason(cause);
    return LapwingException.of(cause, "Cannot write %s: %s. %s", file, reason, remedy);
  }
}
