import java.nio.file.Path;
import java.util.Map;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.DataStoreFinder;
import org.geotools.api.data.SimpleFeatureSource;
import org.lapwing.Layer;
import org.lapwing.OverlapIndex;
import org.lapwing.Overlaps;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;

/** Lists the parcels that overlap by over 5 cm in a view, and writes them to the file named. */
public class Example {
  public static void main(String[] arguments) throws Exception {
    DataStore store =
        DataStoreFinder.getDataStore(
            Map.of("dbtype", "geopkg", "database", "sample-data/district.gpkg"));
    SimpleFeatureSource source = store.getFeatureSource("parcels");

    try (Layer parcels = Layer.of(source, LayerOptions.defaults().withIdField("parcel_no"))) {
      OverlapIndex index = OverlapIndex.of(parcels, OverlapOptions.defaults().withMinWidth(0.05));
      Overlaps inView = index.find(Extent.of(500000, 5500000, 501000, 5500750));

      inView.forEach(
          pair -> System.out.printf("%s and %s: %s%n", pair.idA(), pair.idB(), pair.kind()));
      inView.writeTo(Path.of(arguments[0]));
    } finally {
      store.dispose();
    }
  }
}
