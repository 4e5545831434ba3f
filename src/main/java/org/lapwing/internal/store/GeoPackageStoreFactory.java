package org.lapwing.internal.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFactorySpi;
import org.lapwing.internal.io.file.FileNames;

/** Offers a GeoPackage to {@code DataStoreFinder}. */
public final class GeoPackageStoreFactory implements DataStoreFactorySpi {
  private static final String GEOPKG = "geopkg";
  private static final Param TYPE = new Param("dbtype", String.class, "geopkg", true, GEOPKG);
  private static final Param DATABASE =
      new Param("database", Object.class, "The .gpkg file, as a File, a Path or text");

  @Override
  public String getDisplayName() {
    return "GeoPackage (Lapwing)";
  }

  @Override
  public String getDescription() {
    return "OGC GeoPackages (*.gpkg)";
  }

  @Override
  public Param[] getParametersInfo() {
    return new Param[] {TYPE, DATABASE};
  }

  @Override
  public boolean isAvailable() {
    return !FileStore.isProvidedBy("org.geotools.geopkg.GeoPkgDataStoreFactory");
  }

  @Override
  public boolean canProcess(Map<String, ?> parameters) {
    return parameters != null
        && GEOPKG.equalsIgnoreCase(String.valueOf(parameters.get(TYPE.key)))
        && parameters.get(DATABASE.key) != null;
  }

  @Override
  public DataStore createDataStore(Map<String, ?> parameters) throws IOException {
    Path file = Path.of(String.valueOf(parameters.get(DATABASE.key)));
    if (!FileNames.extension(file).equals("gpkg")) {
      throw new IOException("The parameter database must name a .gpkg file, not " + file + ".");
    }
    return new FileStore(new LayerStore(file, null));
  }

  @Override
  public DataStore createNewDataStore(Map<String, ?> parameters) throws IOException {
    return createDataStore(parameters);
  }
}
