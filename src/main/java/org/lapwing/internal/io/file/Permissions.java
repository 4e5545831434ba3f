package org.lapwing.internal.io.file;

import static java.nio.file.attribute.PosixFilePermission.GROUP_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.GROUP_READ;
import static java.nio.file.attribute.PosixFilePermission.GROUP_WRITE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_EXECUTE;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_READ;
import static java.nio.file.attribute.PosixFilePermission.OTHERS_WRITE;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.GroupPrincipal;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes a written file no more readable than the files that its data came from. It does nothing on
 * Windows.
 */
public final class Permissions {
  private static final Set<PosixFilePermission> OWNER =
      PosixFilePermissions.fromString("rw-------");

  private Permissions() {}

  /** What to create a file with, so that nobody else can open it. */
  static FileAttribute<?>[] ownerOnly(Path file) {
    return isPosix(file)
        ? new FileAttribute<?>[] {PosixFilePermissions.asFileAttribute(OWNER)}
        : new FileAttribute<?>[0];
  }

  /**
   * Gives a private file the owner, group and permissions of the file that it will replace, or else
   * those of a new file. Its group and others lose their rights where an origin denies them
   * reading.
   */
  static void settle(Path staged, Path target, List<Path> origins) throws IOException {
    if (!isPrivate(staged)) {
      return;
    }
    PosixFileAttributeView view = Files.getFileAttributeView(staged, PosixFileAttributeView.class);
    boolean replaces = Files.exists(target);
    PosixFileAttributes model = replaces ? read(target) : ofNewFile(staged);
    List<PosixFileAttributes> limits = restricted(origins);
    GroupPrincipal group = replaces || limits.isEmpty() ? model.group() : limits.get(0).group();
    try {
      view.setGroup(group);
      view.setOwner(model.owner());
    } catch (FileSystemException notAllowed) {
      // Only a member may give a file to a group, and only an administrator to another owner.
      group = read(staged).group();
    }
    limits.addAll(restricted(List.of(target)));
    view.setPermissions(within(limits, model.permissions(), group));
  }

  /**
   * The reduced permissions that a file needs before it receives data from the origins; null if its
   * own will do.
   *
   * @param staged a private file beside it, which shows whether permissions hold there
   */
  public static @Nullable Set<PosixFilePermission> narrowed(
      Path file, Path staged, List<Path> origins) throws IOException {
    if (!isPrivate(staged)) {
      return null;
    }
    PosixFileAttributes own = read(file);
    Set<PosixFilePermission> allowed = within(restricted(origins), own.permissions(), own.group());
    return allowed.equals(own.permissions()) ? null : allowed;
  }

  /** Some file systems give every file the same permissions, and refuse to set them. */
  private static boolean isPrivate(Path staged) throws IOException {
    return isPosix(staged) && OWNER.containsAll(read(staged).permissions());
  }

  private static Set<PosixFilePermission> within(
      List<PosixFileAttributes> limits, Set<PosixFilePermission> wanted, GroupPrincipal group) {
    Set<PosixFilePermission> allowed = new HashSet<>(wanted);
    for (PosixFileAttributes limit : limits) {
      allowed.removeAll(Set.of(OTHERS_READ, OTHERS_WRITE, OTHERS_EXECUTE));
      if (!limit.permissions().contains(GROUP_READ) || !limit.group().equals(group)) {
        allowed.removeAll(Set.of(GROUP_READ, GROUP_WRITE, GROUP_EXECUTE));
      }
    }
    return allowed;
  }

  /** Those of the files that not everybody may read. */
  private static List<PosixFileAttributes> restricted(List<Path> files) throws IOException {
    List<PosixFileAttributes> restricted = new ArrayList<>();
    for (Path file : files) {
      PosixFileAttributes attributes =
          isPosix(file) && Files.isRegularFile(file) ? read(file) : null;
      if (attributes != null && !attributes.permissions().contains(OTHERS_READ)) {
        restricted.add(attributes);
      }
    }
    return restricted;
  }

  /** Java cannot read the umask, so this creates an empty file and reads its permissions. */
  private static PosixFileAttributes ofNewFile(Path neighbour) throws IOException {
    Path probe = ExitCleanup.create(() -> Files.createFile(StagedFile.hiddenBeside(neighbour)));
    try {
      return read(probe);
    } finally {
      ExitCleanup.delete(probe);
    }
  }

  private static PosixFileAttributes read(Path file) throws IOException {
    return Files.readAttributes(file, PosixFileAttributes.class);
  }

  private static boolean isPosix(Path file) {
    return file.getFileSystem().supportedFileAttributeViews().contains("posix");
  }
}
