package org.lapwing.internal.io.ogr;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Format;

/**
 * The formats that GDAL converts. Each extension is given to its own drivers alone, so no file can
 * pose as one of the kinds that only point to other data, such as a VRT or a web service.
 */
public final class OgrFormat extends Format {
  private static final String DRIVERS =
      """
      gdb=OpenFileGDB;kml=LIBKML,KML;kmz=LIBKML;gml=NAS,GML;xml=NAS,GML,GeoRSS;dxf=DXF;dwg=CAD,DWG;dgn=DGN,DGNv8;\
      tab=MapInfo File;mif=MapInfo File;sqlite=SQLite;spatialite=SQLite;mdb=PGeo;gpx=GPX;topojson=TopoJSON;\
      osm=OSM,SQLite;pbf=OSM,SQLite;e00=AVCE00;000=S57;sos=SOSI;itf=Interlis 1;xtf=Interlis 2;gmt=OGR_GMT;jml=JML;sxf=SXF;\
      gxt=Geoconcept;thf=EDIGEO;ntf=UK .NTF""";

  private final Map<String, List<String>> drivers = new LinkedHashMap<>();

  public OgrFormat() {
    super(
        "gdb",
        List.of("dat", "map", "id", "ind", "mid", "xsd", "gfs"),
        Capability.READ,
        Capability.CONVERTED,
        Capability.NAMED_LAYERS,
        Capability.WINDOW,
        Capability.FETCH,
        Capability.SPLIT);
    for (String entry : DRIVERS.split(";", -1)) {
      String[] words = entry.split("[=,]", -1);
      drivers.put(words[0], List.of(words).subList(1, words.length));
    }
  }

  @Override
  public List<String> otherExtensions() {
    return List.copyOf(drivers.keySet()).subList(1, drivers.size());
  }

  @Override
  public boolean readsFolder(Path folder) {
    return FileNames.extension(folder).equals(extension());
  }

  @Override
  public Dataset open(Path file, String label, @Nullable Charset encoding) {
    return new OgrLayers(file, label, drivers.getOrDefault(FileNames.extension(file), List.of()))
        .list();
  }
}
