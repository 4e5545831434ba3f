package org.lapwing.internal.io.ogr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.Lapwing.ok;
import static org.lapwing.testing.Lapwing.pairs;
import static org.lapwing.testing.Lapwing.refusal;
import static org.lapwing.testing.Lapwing.rows;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Layer;
import org.lapwing.model.LayerOptions;
import org.lapwing.testing.Gdal;

class OgrFormatTest {
  private static final String GML =
      """
      <o:FeatureCollection xmlns:o="http://ogr.maptools.org/" xmlns:gml="http://www.opengis.net/gml" %s>%s</o:FeatureCollection>""";
  private static final String MEMBER =
      "<gml:featureMember><o:a fid='a.%s'><o:g><gml:Point><gml:coordinates>1,1</gml:coordinates></gml:Point></o:g></o:a></gml:featureMember>";

  @TempDir Path folder;

  @BeforeAll
  static void needGdal() {
    Gdal.run("ogrinfo", "--version");
  }

  @Test
  void readsAFileGeodatabaseWithItsIds() throws IOException {
    Path gdb = folder.resolve("city.gdb");
    Gdal.run(
        "ogr2ogr",
        "-f",
        "OpenFileGDB",
        "-preserve_fid",
        "-lco",
        "FEATURE_DATASET=land",
        "-lco",
        "FID=OBJECTID",
        "-where",
        "fid > 3",
        gdb,
        DISTRICT,
        "parcels",
        "zones");
    List<String> expected = pairs("overlaps", DISTRICT, "--layer=parcels", "--where=fid > 3");
    assertThat(refusal("overlaps", gdb)).contains("2 layers: parcels, zones");
    ok("index", gdb, "--layer=zones");
    assertThat(folder.resolve("city.gdb.zones.lapwing")).exists();
    assertThat(pairs("overlaps", gdb + "/", "--layer=parcels", "--id=OBJECTID"))
        .isEqualTo(expected);

    Path zip = folder.resolve("city.zip");
    try (FileSystem entries = FileSystems.newFileSystem(zip, Map.of("create", "true"));
        Stream<Path> parts = Files.list(gdb)) {
      Path inner = Files.createDirectories(entries.getPath("data", "city.gdb"));
      for (Path part : parts.toList()) {
        Files.copy(part, inner.resolve(part.getFileName().toString()));
      }
      Files.writeString(entries.getPath("metadata.xml"), "<metadata/>");
    }
    assertThat(pairs("overlaps", zip, "--layer=parcels")).isEqualTo(expected);
  }

  @Test
  void keepsIdsInAnyOrderAndWritesNothingBesideTheFile() throws IOException {
    Path gml =
        Files.writeString(
            folder.resolve("-dots.gml"),
            GML.formatted("", MEMBER.formatted(5) + MEMBER.formatted(3) + MEMBER.formatted(0)));
    assertThat(rows("select", gml)).containsExactly("0", "3", "5");
    assertThat(folder.toFile().list()).containsExactly("-dots.gml");
  }

  @Test
  void aLayersNameIsNoOption() throws IOException {
    String folderOf =
        "<Folder><name>%s</name><Placemark><Point><coordinates>9,50</coordinates></Point></Placemark></Folder>";
    List<String> names = List.of("-skipfailures", "Flur \"ä\" (Point)");
    Path kml =
        Files.writeString(
            folder.resolve("dots.kml"),
            "<kml xmlns='http://www.opengis.net/kml/2.2'><Document>"
                + folderOf.formatted(names.get(0))
                + folderOf.formatted(names.get(1))
                + "</Document></kml>");
    assertThat(
            Layer.describe(kml, LayerOptions.defaults()).stream()
                .map(info -> info.name() + info.features()))
        .containsExactly(names.get(0) + 1, names.get(1) + 1);
  }

  @Test
  void refusesACutFile() throws IOException {
    String whole = GML.formatted("", MEMBER.formatted(1).repeat(500));
    assertThat(
            refusal(
                "select",
                Files.writeString(
                    folder.resolve("cut.gml"), whole.substring(0, whole.length() / 2))))
        .contains("GDAL cannot read", "cut.gml");
  }

  @Test
  void aFileCannotMakeGdalFetchOrOpenAnother() throws IOException {
    try (ServerSocketChannel listener = ServerSocketChannel.open()) {
      listener
          .bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
          .configureBlocking(false);
      String address = "http://127.0.0.1:" + listener.socket().getLocalPort() + "/wfs";
      String schema =
          "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xsi:schemaLocation='http://ogr.maptools.org/ "
              + address
              + "?SERVICE=WFS&amp;VERSION=1.0.0&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=a'";
      assertThat(
              rows(
                  "select",
                  Files.writeString(
                      folder.resolve("wfs.gml"), GML.formatted(schema, MEMBER.formatted(1)))))
          .hasSize(1);
      String pointer =
          "<OGRVRTDataSource><OGRVRTLayer name='parcels'><SrcDataSource>"
              + Path.of(DISTRICT).toAbsolutePath()
              + "</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>";
      for (String posing :
          List.of(pointer, "<OGRWFSDataSource><URL>" + address + "</URL></OGRWFSDataSource>")) {
        assertThat(refusal("info", Files.writeString(folder.resolve("posing.xml"), posing)))
            .contains("GDAL cannot read");
      }
      assertThat(listener.accept()).isNull();
    }
  }

  @Test
  void findsTheProgramsOfQgisOrSaysWhatToInstall() throws IOException {
    Path programs = Files.createDirectories(folder.resolve("QGIS 3.40.1/bin"));
    Files.createFile(programs.resolve("ogr2ogr.exe"));
    assertThat(GdalPrograms.find(Map.of("ProgramFiles", folder.toString()), "a.kml").folder())
        .isEqualTo(programs);
    assertThatThrownBy(() -> GdalPrograms.find(Map.of("LAPWING_GDAL", folder.toString()), "a.kml"))
        .hasMessageContainingAll("a.kml", "Install QGIS or GDAL");
  }
}
