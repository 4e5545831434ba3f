package org.lapwing.internal.io.geojson;

import com.fasterxml.jackson.core.JsonParser;
import java.io.IOException;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.records.UntypedValues;

/**
 * Collects the values of either the member or the property {@code id}, which may be feature ids.
 */
final class JsonIds {
  private final LongStream.Builder ids = LongStream.builder();
  private @Nullable FieldType type;
  private boolean negative;
  private long own = -1;
  private long unnamed;

  /** Takes the current feature's value, which the parser is on, and its type. */
  void take(JsonParser json, @Nullable FieldType valueType) throws IOException {
    if (valueType != null) {
      type = UntypedValues.wider(type, valueType == FieldType.INTEGER ? valueType : FieldType.TEXT);
    }
    if (valueType == FieldType.INTEGER) {
      own = json.getLongValue();
      negative |= own < 0;
    }
  }

  /** As in GDAL, the features that have no id are numbered among themselves. */
  void endFeature() {
    ids.add(own < 0 ? unnamed++ : own);
    own = -1;
  }

  /** Null if no feature has a value. */
  @Nullable FieldType type() {
    return type;
  }

  /** Whether GDAL takes the values for feature ids. */
  boolean areFeatureIds() {
    return type == FieldType.INTEGER && !negative;
  }

  /** The id of each feature. It can be asked for once. */
  long[] toArray() {
    return ids.build().toArray();
  }
}
