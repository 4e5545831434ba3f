package org.lapwing.testing;

import static org.lapwing.testing.SmallLayer.box;

import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.data.DataUtilities;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.feature.SchemaException;

/** Feature collections that GeoTools itself made. */
public final class InMemory {
  private InMemory() {}

  /**
   * Lots 1 and 2 share 50 m² in the west; 2 and 3 share 4 m² in the east, but never at one time.
   */
  public static SimpleFeatureCollection threeLots() throws SchemaException {
    SimpleFeatureType type =
        DataUtilities.createType(
            "lots", "geom:Polygon:srid=25832,use:String,start:Integer,end:Integer");
    return DataUtilities.collection(
        DataUtilities.createFeature(type, "lots.1=" + box(0, 0, 10, 10) + "|farm|0|9"),
        DataUtilities.createFeature(type, "lots.2=" + box(5, 0, 25, 10) + "|wood|0|5"),
        DataUtilities.createFeature(type, "lots.3=" + box(20, 2, 22, 4) + "|farm|5|9"));
  }
}
