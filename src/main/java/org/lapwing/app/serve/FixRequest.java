package org.lapwing.app.serve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.lapwing.Layer;
import org.lapwing.LocalCleaning;
import org.lapwing.app.report.Json;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.CleanSummary;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OverlapRule;
import org.lapwing.model.Transfer;

/**
 * A {@code fix}: some features, and the faults among them that are to be mended. The answer depends
 * on nothing that was edited before, and changes nothing in the server.
 */
final class FixRequest {
  /** In metres. No gap on Earth is wider. */
  private static final double ANY_WIDTH = 1e8;

  private FixRequest() {}

  static Map<String, ?> answer(Request fix, OpenLayers layers) {
    Layer b = layers.b();
    boolean ofSecond = fix.flag("second_layer");
    if (b == null && (ofSecond || fix.has("keeper"))) {
      throw new LapwingException("This fix names a second layer, and none is open. Open two.");
    }
    Layer second = b == null ? layers.a() : b;
    LocalCleaning cleaning = among(fix.objects("features"), ofSecond ? second : layers.a());
    for (Request pair : fix.objects("pairs")) {
      cleaning.mendOverlap(pair.featureId("a"), pair.featureId("b"));
    }
    for (Request gap : fix.objects("gaps")) {
      cleaning.fillGap(gap.point(), gap.featureId("beside"));
    }
    if (fix.has("give")) {
      Request give = fix.object("give");
      if (fix.has("keeper")) {
        cleaning.giveOverlap(
            ofSecond ? layers.a() : second,
            give.featureId("to"),
            geometry(fix, "keeper"),
            give.featureId("from"));
      } else {
        cleaning.giveOverlap(give.featureId("to"), give.featureId("from"));
      }
    }
    List<Object> changes = new ArrayList<>();
    CleanSummary summary =
        cleaning.clean(
            options(fix),
            (id, wkb) ->
                changes.add(
                    Json.object(
                        List.of("feature", "wkb"),
                        id,
                        wkb == null ? null : HexFormat.of().formatHex(wkb))));
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put("changes", changes);
    answer.put("area_m2", summary.transfers().stream().mapToDouble(Transfer::area).sum());
    answer.put("complete", summary.isComplete());
    return answer;
  }

  private static LocalCleaning among(List<Request> features, Layer layer) {
    Map<Long, byte[]> geometries = new LinkedHashMap<>();
    Map<Long, String> groups = new HashMap<>();
    for (Request feature : features) {
      geometries.put(feature.featureId("feature"), geometry(feature, "wkb"));
      groups.put(feature.featureId("feature"), feature.text("group"));
    }
    return LocalCleaning.of(layer, geometries, groups);
  }

  private static byte[] geometry(Request request, String name) {
    byte[] wkb = request.bytes(name);
    if (wkb == null) {
      throw new LapwingException(
          "A fix's " + name + " is null. Leave out features that have no geometry.");
    }
    return wkb;
  }

  private static CleanOptions options(Request fix) {
    CleanOptions options = CleanOptions.defaults();
    if (fix.has("overlap_to")) {
      options = options.withOverlapTo(OverlapRule.of(fix.text("overlap_to")));
    }
    return fix.has("max_width")
        ? options
            .withMaxOverlapWidth(fix.number("max_width"))
            .withMaxGapWidth(fix.number("max_width"))
        : options.withMaxGapWidth(ANY_WIDTH);
  }
}
