package org.lapwing.internal.io.geotools;

import java.sql.Timestamp;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import org.geotools.api.feature.simple.SimpleFeature;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.StoredTime;

/**
 * Lets a copy of a time keep its offset, or its lack of one. A {@code Timestamp} cannot tell, so
 * the features of our stores carry the stored form in their user data.
 */
public final class StoredTimes {
  private static final String KEY = "org.lapwing.time.";

  private StoredTimes() {}

  static void remember(SimpleFeature feature, String attribute, StoredTime time) {
    feature.getUserData().put(KEY + attribute, time);
  }

  /** Null if the attribute is no time, or one that is only an instant. */
  public static @Nullable StoredTime in(SimpleFeature feature, String attribute) {
    Object value = feature.getAttribute(attribute);
    if (value instanceof Timestamp time
        && feature.hasUserData()
        && feature.getUserData().get(KEY + attribute) instanceof StoredTime stored) {
      return stored.instant().equals(time.toInstant()) ? stored : null;
    } else if (value instanceof LocalDateTime local) {
      return new StoredTime(local, null, null);
    }
    Object fixed = value instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : value;
    return fixed instanceof OffsetDateTime time
        ? new StoredTime(time.toLocalDateTime(), time.getOffset(), null)
        : null;
  }
}
