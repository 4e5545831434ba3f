package org.lapwing.internal.io.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/** Words the failures of the file system for the user. */
public final class FileErrors {
  public static final String DENIED = "permission is denied. Choose another place";
  public static final String DISK_FULL =
      "the disk is full. Free some space, or choose another disk";

  private FileErrors() {}

  /** The error for a failure to read the file that messages call {@code label}. */
  public static LapwingException reading(String label, IOException failure) {
    String cause;
    if (failure instanceof NoSuchFileException) {
      cause = "there is no such file. Check the path.";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission is denied. Ask for the right to read it.";
    } else {
      cause = reason(failure) + ".";
    }
    return new LapwingException("Cannot read " + label + ": " + cause, failure);
  }

  /** The error for a failure on the way to {@code file}. */
  public static LapwingException writing(Path file, IOException failure) {
    String reason = reason(failure);
    if (failure instanceof NoSuchFileException) {
      return writing(file, failure, "its folder does not exist. Create it, or choose another");
    } else if (failure instanceof AccessDeniedException) {
      return writing(file, failure, DENIED);
    }
    boolean full = reason.toLowerCase(Locale.ROOT).matches(".*(no space|not enough space|quota).*");
    return writing(file, failure, full ? DISK_FULL : reason + ". Choose another place");
  }

  /** The same in given words, which say what happened and what else to choose as the output. */
  public static LapwingException writing(Path file, Exception failure, String advice) {
    return LapwingException.of(
        failure, "Cannot write %s: %s with %s.", file, advice, OptionKey.OUTPUT);
  }

  /** Runs a step on the way to {@code file}, and words its failure. */
  public static <T> T whileWriting(Path file, ExitCleanup.Step<T> step) {
    try {
      return step.run();
    } catch (IOException e) {
      throw writing(file, e);
    }
  }

  /** The system's words, without the path, which may be that of a temporary file. */
  public static String reason(IOException failure) {
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
