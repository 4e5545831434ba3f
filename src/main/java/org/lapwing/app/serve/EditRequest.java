package org.lapwing.app.serve;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lapwing.EditableIndex;
import org.lapwing.WellKnownBinary;
import org.lapwing.model.FeatureId;
import org.lapwing.model.LapwingException;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/** An {@code edit}: changes to features of the first layer, of which all are made or none. */
final class EditRequest {
  private static final Geometry NOTHING = new GeometryFactory().createGeometryCollection();

  /** For each feature, the last change to it. */
  private final Map<Object, Entry> entries = new LinkedHashMap<>();

  private final int count;

  /**
   * @param wkb null deletes the feature
   */
  private record Entry(byte @Nullable [] wkb, Map<String, @Nullable Object> values) {}

  EditRequest(Request request) {
    List<Request> edits = request.objects("edit");
    count = edits.size();
    for (Request edit : edits) {
      Object id =
          edit.has("feature_id")
              ? new FeatureId(edit.featureId("feature_id"))
              : edit.members().get("feature");
      if (id == null || id instanceof List || id instanceof Request) {
        throw new LapwingException(
            "Each item of an edit has a \"feature\", which is its id. See serve --help.");
      }
      Entry earlier = entries.get(id);
      Map<String, @Nullable Object> values =
          new HashMap<>(earlier == null ? Map.of() : earlier.values);
      values.putAll(edit.values("values"));
      entries.put(id, new Entry(edit.bytes("wkb"), values));
    }
  }

  /**
   * Refuses what any index would refuse, and changes nothing.
   *
   * @return makes the changes, and gives the answer
   */
  Supplier<Map<String, ?>> check(ServedIndex served) {
    Map<Object, byte[]> blobs = new LinkedHashMap<>();
    entries.forEach(
        (id, entry) -> {
          if (entry.wkb != null) {
            blobs.put(id, entry.wkb);
          }
        });
    Map<Object, Geometry> geometries = WellKnownBinary.read(served.layers.a(), blobs);
    for (EditableIndex index : served.all()) {
      entries.forEach(
          (id, entry) -> index.check(id, geometries.getOrDefault(id, NOTHING), entry.values));
    }
    return () -> {
      for (EditableIndex index : served.all()) {
        entries.forEach(
            (id, entry) -> {
              Geometry geometry = geometries.get(id);
              if (geometry == null) {
                index.remove(id);
              } else {
                index.put(id, geometry, entry.values);
              }
            });
      }
      return Map.of("edited", count);
    };
  }
}
