package org.lapwing.app.process;

import org.geotools.process.factory.AnnotatedBeanProcessFactory;
import org.geotools.util.SimpleInternationalString;

/** Lets {@code Processors} find Lapwing's processes. A process is named after its class. */
public final class LapwingProcessFactory extends AnnotatedBeanProcessFactory {
  /** Called by GeoTools. */
  public LapwingProcessFactory() {
    super(
        new SimpleInternationalString("Lapwing"),
        "lapwing",
        FindOverlaps.class,
        OverlapsByClass.class,
        SelectInRange.class,
        MeasureCoverage.class,
        ClassesInExtent.class);
  }
}
