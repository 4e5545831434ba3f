package org.lapwing.internal.io.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Distinguishes the temporary files of a killed run from those of a live one. Each has a marker
 * file beside it, which its run keeps locked; the operating system releases that lock however the
 * run ends. The temporary file cannot be locked itself, because closing any stream to it would
 * release the lock.
 */
final class Leftovers {
  private static final String MARKER = ".live.tmp";
  private static final Pattern MARKERS = Pattern.compile("\\.?lapwing.*" + Pattern.quote(MARKER));
  private static final Pattern STAGED = Pattern.compile("\\.lapwing-\\p{XDigit}+\\.tmp");

  /** A staged file that has no marker is abandoned once it has not changed for this long. */
  private static final Duration UNMARKED_LIFE = Duration.ofDays(1);

  private Leftovers() {}

  static Path markerOf(Path temporary) {
    return temporary.resolveSibling(temporary.getFileName() + MARKER);
  }

  /** Marks a temporary file or folder as in use, until the channel is closed. */
  static FileChannel mark(Path temporary) throws IOException {
    Path marker = markerOf(temporary);
    FileChannel channel =
        FileChannel.open(marker, Set.of(CREATE_NEW, WRITE), Permissions.ownerOnly(marker));
    try {
      channel.lock();
      // An empty marker may be one that is about to be locked, so other runs leave it alone.
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException noLocksHere) {
      channel.close();
      Files.delete(marker);
    }
    return channel;
  }

  /** What killed runs of the same user have left beside a temporary file, markers last. */
  static List<Path> beside(Path own) {
    List<Path> found = new ArrayList<>();
    long now = System.currentTimeMillis();
    for (Path file : FileNames.beside(own, name -> name.matches("\\.?lapwing.*"))) {
      String name = String.valueOf(file.getFileName());
      if (MARKERS.matcher(name).matches()) {
        Path temporary = file.resolveSibling(name.substring(0, name.length() - MARKER.length()));
        if (haveOneOwner(own, file) && isAbandoned(file)) {
          found.addAll(haveOneOwner(own, temporary) ? List.of(temporary, file) : List.of(file));
        }
      } else if (STAGED.matcher(name).matches()
          && now - file.toFile().lastModified() > UNMARKED_LIFE.toMillis()
          && markerOf(file).toFile().length() == 0
          && haveOneOwner(own, file)) {
        found.addAll(List.of(file, markerOf(file)));
      }
    }
    return found;
  }

  /** Whether the folder of a temporary file has another that is marked as in use. */
  static boolean othersBeside(Path own) {
    return FileNames.beside(own, MARKERS.asMatchPredicate()).size() > 1;
  }

  private static boolean haveOneOwner(Path own, Path file) {
    try {
      return Files.getOwner(own).equals(Files.getOwner(file, NOFOLLOW_LINKS));
    } catch (IOException gone) {
      return false;
    }
  }

  private static boolean isAbandoned(Path marker) {
    try (FileChannel channel = FileChannel.open(marker, WRITE, NOFOLLOW_LINKS)) {
      return channel.size() > 0 && channel.tryLock() != null;
    } catch (IOException | OverlappingFileLockException goneOrInUse) {
      return false;
    }
  }
}
