package org.lapwing.app.settings;

import static org.lapwing.app.settings.Setting.choice;
import static org.lapwing.app.settings.Setting.file;
import static org.lapwing.app.settings.Setting.flag;
import static org.lapwing.app.settings.Setting.text;

import java.nio.file.Path;
import java.util.List;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.referencing.CRS;
import org.lapwing.model.LayerOptions.LongEdges;
import org.lapwing.model.OverlapOptions.Approximation;
import org.lapwing.model.OverlapOptions.Relation;

/** The settings that several commands or processes share, in groups by purpose. */
public final class Settings {
  private Settings() {}

  public static final Setting<Path> FILE =
      Setting.of(
              "file",
              Path.class,
              "LAYER",
              "A file (.gpkg, .shp, .geojson, .fgb, .parquet, .csv, .zip, or what GDAL reads), a folder of Parquet files, or postgresql://host/database.")
          .required();
  public static final Setting<Path> FILE_A = Setting.of("file", Path.class, "A", FILE.help());
  public static final Setting<Path> FILE_B =
      Setting.of("file-b", Path.class, "B", "A second layer, in any CRS.");
  public static final Setting<SimpleFeatureCollection> FEATURES =
      Setting.of("features", SimpleFeatureCollection.class, "", "The layer.").required();
  public static final Setting<SimpleFeatureCollection> FEATURES_B =
      Setting.of("features-b", SimpleFeatureCollection.class, "", FILE_B.help());

  public static final Setting<String> LAYER =
      text("layer", "NAME", "The layer, in a file that has several; or [SCHEMA.]TABLE.");
  public static final Setting<String> WHERE =
      text("where", "ECQL", "Only the features that pass this filter.");
  public static final Setting<String> CRS =
      text("crs", "CODE", "The layer's CRS, such as EPSG:25832, whatever it states.");
  public static final Setting<String> ENCODING =
      text("encoding", "NAME", "The encoding of a shapefile or a CSV, whatever the file says.");
  public static final Setting<String> GEOMETRY =
      text(
          "geometry",
          "FIELD|X,Y",
          "Where the geometry is: a CSV's field of WKT or its two of x and y, or a table's column.");
  public static final Setting<String> ID =
      text("id", "FIELD", "Name features by this field, in place of the feature id.");
  public static final Setting<LongEdges> LONG_EDGES =
      choice("long-edges", LongEdges.class, "Which way an edge of over 270° of longitude goes.");
  public static final Setting<Boolean> SKIP_UNREADABLE =
      flag("skip-unreadable", "Go on without unreadable features, and list them.");
  public static final List<Setting<?>> READING =
      List.of(LAYER, WHERE, CRS, ENCODING, GEOMETRY, ID, LONG_EDGES, SKIP_UNREADABLE);

  public static final Setting<String> LAYER_B =
      text("layer-b", "NAME", "B's layer. Without B, another layer of A's file.");
  public static final Setting<String> CRS_B = text("crs-b", "CODE", "The second layer's CRS.");
  public static final Setting<String> ID_B = text("id-b", "FIELD", "The second layer's id field.");
  public static final Setting<String> SPAN_B =
      text("span-b", "LOW[,HIGH]", "B's fields for each span, where they have other names.")
          .repeated();
  public static final Setting<Path> GRID =
      file(
          "grid",
          "An NTv2 or PROJ grid that shifts the second layer's datum. Default: PROJ's, if installed.");
  public static final List<Setting<?>> READING_B =
      List.of(
          LAYER_B,
          text("where-b", "ECQL", "The second layer's filter."),
          CRS_B,
          text("encoding-b", "NAME", "The second layer's encoding."),
          text("geometry-b", GEOMETRY.form(), "Where the second layer's geometry is."),
          ID_B,
          SPAN_B,
          GRID);

  public static final Setting<String> EXTENT =
      text(
          "extent",
          "XMIN,YMIN,XMAX,YMAX",
          "Where to look; also QGIS's \"xmin,xmax,ymin,ymax [EPSG:n]\". Default: everywhere.");
  public static final Setting<String> EXTENT_CRS =
      text("extent-crs", "CODE", "The CRS of the extent. Default: the layer's.");
  public static final Setting<Path> EXTENTS =
      file("extents", "Many extents: a CSV of name,xmin,ymin,xmax,ymax, or a layer of polygons.");
  public static final Setting<String> EXTENTS_LAYER =
      text("extents-layer", "NAME", "The layer of extents, in a file that has several.");
  public static final Setting<String> SPAN =
      text(
              "span",
              "LOW[,HIGH][=FROM,TO]",
              "One more dimension, such as time or height, from these fields, and the range to look in. @z is each geometry's range of Z.")
          .repeated();
  public static final Setting<Boolean> INCLUSIVE_END =
      flag("inclusive-end", "A span holds its end, and all of a last day, month or year.");
  public static final List<Setting<?>> PLACE =
      List.of(EXTENT, EXTENT_CRS, EXTENTS, EXTENTS_LAYER, SPAN, INCLUSIVE_END);

  public static final Setting<Relation> RELATION =
      choice("relation", Relation.class, "intersect adds touching pairs and hairlines.");
  public static final Setting<Double> MIN_WIDTH =
      Setting.size(
          "min-width",
          "M",
          "Ignore overlaps in which no circle this many metres wide fits. Default: 0.001. 0 is exact.");
  public static final Setting<Double> MIN_AREA =
      Setting.size("min-area", "M2", "Leave out smaller overlaps of polygons, in square metres.");
  public static final Setting<String> SAME =
      text("same", "FIELD", "Only pairs that agree in this field.").repeated();
  public static final Setting<String> DIFFERENT =
      text("different", "FIELD", "Only pairs that differ in this field.");
  public static final Setting<Path> ACCEPTED =
      file("accepted", "Leave out known pairs: a CSV of id_a,id_b, or an earlier result.");
  public static final List<Setting<?>> PAIRS =
      List.of(RELATION, MIN_WIDTH, MIN_AREA, SAME, DIFFERENT, ACCEPTED);

  public static final Setting<Double> DISTANCE =
      Setting.size("distance", "M", "Also the pairs that are no more than this many metres apart.");
  public static final Setting<String> KIND =
      text(
          "kind",
          "K1,K2",
          "Only pairs of these kinds, of duplicate, contains, within, partial, touch and near.");
  public static final Setting<Double> MIN_PCT =
      Setting.size(
          "min-pct",
          "P",
          "Only pairs in which either feature has at least this percentage shared.");
  public static final Setting<String> EARLIER =
      text(
          "earlier",
          "FIELD",
          "Only pairs in which b has the smaller date or number in this field.");
  public static final List<Setting<?>> PAIR_CHOICE = List.of(DISTANCE, KIND, MIN_PCT, EARLIER);
  public static final Setting<String> EARLIER_B =
      text(
          "earlier-b",
          "FIELD",
          "The second layer's field of dates or numbers, where it has another name.");
  public static final Setting<Boolean> GROUPS =
      flag("groups", "Number the groups of features that the pairs connect.");
  public static final Setting<Boolean> PER_FEATURE =
      flag(
          "per-feature",
          "A row for every feature of A: how much of it is covered, and by which partner most.");

  public static final Setting<Path> QUERIES =
      file("queries", "Many ranges on one index: each line holds the options of one.");
  public static final Setting<Path> REPORT =
      Setting.of(
          "report",
          Path.class,
          "FILE.html",
          "Write one page for people who have no GIS: totals, a map and the worst findings.");
  public static final Setting<Boolean> CLIP =
      flag("clip", "Cut shared parts to the extent, and measure what is left.");
  public static final Setting<String> BY =
      text("by", "FIELD", "The field whose values are the classes.");
  public static final Setting<String> BY_B =
      text("by-b", "FIELD", "The second layer's class field, where it has another name.");
  public static final Setting<Approximation> APPROX =
      choice("approx", Approximation.class, "Index each feature by its box or by its disk.");
  public static final Setting<Boolean> UNREFINED =
      flag("unrefined", "Measure the features' bounding boxes.");
  public static final Setting<Boolean> BY_DEPTH = flag("by-depth", "The area at each depth.");
  public static final Setting<Integer> MIN_DEPTH =
      Setting.of(
          "min-depth", Integer.class, "N", "Write only the pieces that are at least this deep.");
  public static final Setting<Boolean> COUNT = flag("count", "Print the number of rows alone.");
  public static final Setting<Boolean> NAMES = flag("names", "Print the classes alone.");
  public static final Setting<Boolean> AREA =
      flag("area", "Add each class's area in the extent: summed, counted once, and as a share.");
  public static final Setting<String> LEFT_OF =
      text("left-of", "X1,Y1,X2,Y2", "Look on and to the left of this directed line.");
  public static final Setting<String> HALFSPACE =
      text(
          "halfspace",
          "RULE",
          "Look where a linear rule over x, y and numeric fields holds, such as \"0.02*x - height <= 150\".");
}
