package org.lapwing.internal.io.file;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;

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
    Message cause;
    if (failure instanceof NoSuchFileException) {
      cause =
          Message.of(
              "its folder does not exist. Create it, or choose another with %s.", OptionKey.OUTPUT);
    } else if (failure instanceof AccessDeniedException) {
      cause = Message.of("permission is denied. Choose another place with %s.", OptionKey.OUTPUT);
    } else if (reason.toLowerCase(Locale.ROOT).matches(".*(no space|not enough space|quota).*")) {
      cause =
          Message.of(
              "the disk is full. Free some space, or choose another disk with %s.",
              OptionKey.OUTPUT);
    } else {
      cause = Message.of("%s. Choose another place with %s.", reason, OptionKey.OUTPUT);
    }
    return new LapwingException(Message.of("Cannot write %s: %s", file, cause), failure);
  }

  /** The system's words, without the path, which may be that of a temporary file. */
  public static String reason(IOException failure) {
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? failure.getClass().getSimpleName() : reason;
  }
}
