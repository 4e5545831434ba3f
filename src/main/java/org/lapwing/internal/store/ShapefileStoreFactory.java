package org.lapwing.internal.store;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.nio.charset.Charset;
import java.util.Map;
import org.geotools.api.data.FileDataStore;
import org.geotools.api.data.FileDataStoreFactorySpi;
import org.geotools.util.URLs;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.file.FileNames;

/** Offers a local shapefile to {@code DataStoreFinder} and {@code FileDataStoreFinder}. */
public final class ShapefileStoreFactory implements FileDataStoreFactorySpi {
  private static final Param LOCATION = new Param("url", URL.class, "The .shp file");
  private static final Param CHARSET =
      new Param("charset", Object.class, "The encoding of the text, whatever the file says", false);

  @Override
  public String getDisplayName() {
    return "Shapefile (Lapwing)";
  }

  @Override
  public String getDescription() {
    return "ESRI shapefiles (*.shp)";
  }

  @Override
  public Param[] getParametersInfo() {
    return new Param[] {LOCATION, CHARSET};
  }

  @Override
  public String[] getFileExtensions() {
    return new String[] {".shp"};
  }

  @Override
  public boolean isAvailable() {
    return !FileStore.isProvidedBy("org.geotools.data.shapefile.ShapefileDataStoreFactory");
  }

  @Override
  public boolean canProcess(Map<String, ?> parameters) {
    try {
      return parameters != null && canProcess((URL) LOCATION.lookUp(parameters));
    } catch (IOException missingOrNoUrl) {
      return false;
    }
  }

  @Override
  public boolean canProcess(URL url) {
    File file = url == null ? null : URLs.urlToFile(url);
    return file != null && FileNames.extension(file.toPath()).equals("shp");
  }

  @Override
  public String getTypeName(URL url) {
    return FileNames.stem(URLs.urlToFile(url).toPath());
  }

  @Override
  public FileDataStore createDataStore(URL url) throws IOException {
    return createDataStore(Map.of(LOCATION.key, url));
  }

  @Override
  public FileDataStore createDataStore(Map<String, ?> parameters) throws IOException {
    URL url = (URL) LOCATION.lookUp(parameters);
    if (!canProcess(url)) {
      throw new IOException(url + " is not a local .shp file.");
    }
    Object name = parameters.get(CHARSET.key);
    Charset encoding =
        name == null ? null : LayerStore.checked(() -> Formats.charset(name.toString()));
    return new ShapefileStore(URLs.urlToFile(url).toPath(), encoding);
  }

  @Override
  public FileDataStore createNewDataStore(Map<String, ?> parameters) throws IOException {
    return createDataStore(parameters);
  }
}
