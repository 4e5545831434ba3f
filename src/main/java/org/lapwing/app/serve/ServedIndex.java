package org.lapwing.app.serve;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.app.arguments.ArgumentParser;
import org.lapwing.app.arguments.LayerArguments;
import org.lapwing.app.input.ExtentText;
import org.lapwing.app.report.OverlapWords;
import org.lapwing.app.report.Sentences;
import org.lapwing.app.settings.OpenLayers;
import org.lapwing.app.settings.Questions;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.RunOptions;
import org.lapwing.text.WktText;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBWriter;
import org.locationtech.jts.simplify.DouglasPeuckerSimplifier;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/** The layers that {@code serve} has open, and the answers about them in the form it sends. */
record ServedIndex(OpenLayers layers, OverlapOptions options, OverlapIndex index)
    implements AutoCloseable {
  /** A shared part with more vertices is simplified for drawing. */
  private static final int MOST_EXACT_VERTICES = 200;

  /** Detail that is finer than this share of the extent's height is smaller than a pixel. */
  private static final double PIXEL = 1.0 / 4000;

  private static final Comparator<Overlap> LEAST_FIRST =
      Comparator.comparingDouble(Overlap::area).thenComparingDouble(Overlap::length);

  /** Opens and indexes what these arguments of {@code overlaps} name. */
  static ServedIndex open(List<String> words, RunOptions run) {
    CommandSpec open =
        ArgumentParser.command(
            List.of(Settings.FILE_A.required(), Settings.FILE_B),
            Setting.all(Settings.READING, Settings.READING_B, Settings.PAIRS));
    CommandLine parser = ArgumentParser.of(open.name("lapwing serve"));
    SettingValues given = ArgumentParser.values(parser.parseArgs(words.toArray(String[]::new)));
    OverlapOptions options = Questions.overlapOptions(given);
    OpenLayers layers = LayerArguments.open(given);
    try {
      Layer a = layers.a();
      Layer b = layers.b();
      return new ServedIndex(
          layers,
          options,
          b == null ? OverlapIndex.of(a, options, run) : OverlapIndex.of(a, b, options, run));
    } catch (RuntimeException | Error e) {
      layers.close();
      throw e;
    }
  }

  /** Where a {@code find} looks. */
  static Extent extent(Request request) {
    String ends = String.join(",", request.words("find"));
    Extent extent;
    if (request.has("polygon")) {
      if (!ends.isEmpty()) {
        throw new LapwingException("A find has four numbers or a polygon. Leave one out.");
      }
      extent = polygon(String.join(",", request.words("polygon")));
    } else {
      extent = ends.isEmpty() ? Extent.everything() : ExtentText.parse(ends);
    }
    return request.has("crs") ? extent.withCrs(String.join(",", request.words("crs"))) : extent;
  }

  private static Extent polygon(String wkt) {
    try {
      return Extent.of(WktText.read(wkt));
    } catch (ParseException e) {
      throw new LapwingException("A find's polygon is not WKT: " + e.getMessage() + ".", e);
    }
  }

  /** The summary of all pairs in the extent, and the rows of the largest. */
  Map<String, ?> find(
      Extent extent, long limit, RunOptions run, Function<Message, Object> wording) {
    PriorityQueue<Overlap> largest = new PriorityQueue<>(LEAST_FIRST);
    OverlapSummary summary =
        index
            .find(extent)
            .with(run)
            .forEach(
                pair -> {
                  largest.add(pair);
                  if (largest.size() > limit) {
                    largest.remove();
                  }
                });
    Map<String, Object> answer = new LinkedHashMap<>();
    answer.put(
        "rows", largest.stream().sorted(LEAST_FIRST.reversed()).map(p -> row(p, extent)).toList());
    answer.put("summary", OverlapWords.totals(summary, options));
    answer.put("problems", Sentences.problems(summary.problems()));
    answer.put("warnings", summary.warningMessages().stream().map(wording).toList());
    return answer;
  }

  @Override
  public void close() {
    layers.close();
  }

  private static Map<String, @Nullable Object> row(Overlap pair, Extent extent) {
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    row.put("id_a", pair.idA());
    row.put("id_b", pair.idB());
    row.put("kind", pair.kind().label());
    row.put("area_m2", pair.area());
    row.put("length_m", pair.length());
    row.put("pct_a", pair.percentA());
    row.put("pct_b", pair.percentB());
    row.put("wkb", HexFormat.of().formatHex(new WKBWriter().write(drawn(pair.geometry(), extent))));
    return row;
  }

  private static Geometry drawn(Geometry shared, Extent extent) {
    if (shared.getNumPoints() <= MOST_EXACT_VERTICES) {
      return shared;
    }
    double height =
        Math.min(extent.maxY() - extent.minY(), shared.getEnvelopeInternal().getDiameter());
    DouglasPeuckerSimplifier simplifier = new DouglasPeuckerSimplifier(shared);
    simplifier.setDistanceTolerance(PIXEL * height);
    simplifier.setEnsureValid(false);
    Geometry simple = simplifier.getResultGeometry();
    // Simplifying can collapse a sliver, which must still be drawn.
    return simple.isEmpty() || simple.getDimension() < shared.getDimension() ? shared : simple;
  }
}
