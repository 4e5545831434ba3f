package org.lapwing.internal.io.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.lapwing.model.LapwingException;

/** Words the failures of the file system for the user. */
public final class FileErrors {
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
    String cause;
    if (failure instanceof NoSuchFileException) {
      cause = "its folder does not exist. Create it, or choose another with -o.";
    } else if (failure instanceof AccessDeniedException) {
      cause = "permission is denied. Choose another place with -o.";
    } else if (reason.toLowerCase(Locale.ROOT).matches(".*(no space|not enough space|quota).*")) {
      cause = "the disk is full. Free some space, or choose another disk with -o.";
    } else {
      cause = reason + ". Choose another place with -o.";
    }
    return new LapwingException("Cannot write " + file + ": " + cause, failure);
  }

  /** The system's words, without the path, which may be that of a temporary file. */
  public static String reason(IOException failure) {
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
