package org.lapwing.internal.field;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;

/**
 * A timestamp on its way from one layer to another, with the offset that it had. Everything that
 * compares times takes the {@link #instant} instead.
 *
 * @param offset null for a time without a zone
 * @param spelling the text that a GeoPackage held, if it came from one
 */
public record StoredTime(
    LocalDateTime local, @Nullable ZoneOffset offset, @Nullable String spelling) {
  /** A time without a zone is taken as UTC. */
  public Instant instant() {
    return local.toInstant(offset == null ? ZoneOffset.UTC : offset);
  }

  /** In ISO 8601. */
  @Override
  public String toString() {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(local) + (offset == null ? "" : offset);
  }
}
