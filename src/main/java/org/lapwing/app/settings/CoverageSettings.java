package org.lapwing.app.settings;

import static org.lapwing.app.settings.Setting.file;
import static org.lapwing.app.settings.Setting.size;
import static org.lapwing.app.settings.Setting.text;

import java.nio.file.Path;
import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;

/** The settings of a layer that should be a coverage: its gaps, its check and its cleaning. */
public final class CoverageSettings {
  private CoverageSettings() {}

  private static final Setting<String> SAME =
      Settings.SAME.withHelp("Each value of this field is a layer of its own, such as a floor.");

  public static final Setting<Double> MAX_WIDTH =
      size("max-width", "M", "Leave out gaps wider than this many metres, such as lakes.");
  public static final Setting<Double> MAX_AREA =
      size("max-area", "M2", "Leave out larger gaps, in square metres.");
  public static final List<Setting<?>> GAPS =
      List.of(
          Settings.MIN_WIDTH.withHelp(
              "Ignore gaps in which no circle this many metres wide fits. Default: 0.001. 0 is exact."),
          MAX_WIDTH,
          Settings.MIN_AREA.withHelp("Leave out smaller gaps, in square metres."),
          MAX_AREA,
          SAME);

  public static final Setting<Path> WITHIN =
      file(
          "within",
          "The ground that should be covered, such as a county. Gaps along its edge count too.");
  public static final Setting<String> WITHIN_LAYER =
      text("within-layer", "NAME", "The layer of that ground, in a file that has several.");
  public static final Setting<String> WITHIN_CRS =
      text(
          "within-crs",
          "CODE",
          "The CRS of that ground, where its file has none. Default: the layer's.");
  public static final List<Setting<?>> WITHIN_FILE = List.of(WITHIN, WITHIN_LAYER, WITHIN_CRS);
  public static final Setting<SimpleFeatureCollection> WITHIN_FEATURES =
      Setting.of(WITHIN.name(), SimpleFeatureCollection.class, "", WITHIN.help());

  public static final Setting<String> TESTS =
      text("tests", "T1,T2", "Only these tests, of missing, invalid, duplicate, overlap and gap.");
  public static final Setting<Double> MAX_GAP_WIDTH = size("max-gap-width", "M", MAX_WIDTH.help());
  public static final List<Setting<?>> CHECK =
      List.of(
          TESTS,
          Settings.MIN_WIDTH.withHelp(
              "Ignore overlaps and gaps in which no circle this many metres wide fits. Default: 0.001. 0 is exact."),
          Settings.MIN_AREA.withHelp("Leave out smaller overlaps and gaps, in square metres."),
          SAME,
          Settings.RELATION,
          Settings.DIFFERENT,
          Settings.CLIP,
          Settings.DISTANCE,
          Settings.KIND,
          Settings.MIN_PCT,
          Settings.EARLIER,
          MAX_GAP_WIDTH,
          MAX_AREA);

  public static final Setting<String> OVERLAP_TO =
      text(
          "overlap-to",
          "RULE",
          "Who keeps shared ground: longest-border (the default), largest, smallest, first, last, highest:FIELD or lowest:FIELD.");
  public static final Setting<Double> MAX_OVERLAP_WIDTH =
      size(
          "max-overlap-width",
          "M",
          "Mend only overlaps up to this many metres wide. Wider ones stay, in the layer overlaps.");
  public static final Setting<Double> SNAP =
      size(
          "snap",
          "M",
          "How many metres an outline may move to meet its neighbour's. Default: 0.001.");
  public static final Setting<String> FIXED =
      text("fixed", "ECQL", "The features that pass this filter keep their outlines.");
  public static final List<Setting<?>> CLEAN =
      List.of(
          OVERLAP_TO,
          MAX_OVERLAP_WIDTH,
          MAX_GAP_WIDTH.withHelp(
              "Give gaps up to this many metres wide to the neighbour with the longest border. Default: 0.001."),
          SNAP,
          FIXED,
          SAME);
}
