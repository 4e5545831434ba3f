package org.lapwing.app.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.SmallLayer.box;

import java.awt.Component;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.TransferHandler;
import javax.swing.plaf.basic.BasicHTML;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.Notices;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Sector;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.Worker;
import org.lapwing.app.map.state.WorkerTask;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.UiText;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Message;
import org.lapwing.model.Overlap;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.OverlapSummary;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/** The whole workspace, without a display and without FlatLaf. */
@SuppressWarnings("FutureReturnValueIgnored")
class MapWorkspaceTest {
  private static final String LIST = "Overlaps in view";

  @TempDir Path folder;
  private final MapWorkspace map = Components.onEventThread(MapWorkspace::new);
  private final MapState state = map.state;

  @AfterEach
  void close() {
    map.close();
  }

  @Test
  void theListIsWhatTheCommandLineFindsInTheView() {
    open(Path.of(DISTRICT), named("parcels"));
    assertThat(Components.texts(map))
        .contains("21 overlaps", "2,729 m² in this view", "6 hairlines left out · 1 repaired");
    act(() -> map.camera.move(view -> view.zoomed(2.5, 100, 300)));
    List<String> expected =
        Lapwing.pairs(
            "overlaps",
            DISTRICT,
            "--layer",
            "parcels",
            "--extent",
            Extent.of(state.view.get().box()));
    assertThat(expected).hasSizeBetween(2, 20);
    assertThat(pairs()).containsExactlyInAnyOrderElementsOf(expected);
    assertThat(state.pairs.get().worst())
        .extracting(Overlap::area)
        .isSortedAccordingTo(Comparator.reverseOrder());
    act(() -> map.camera.move(view -> view.panned(1e6, 0)));
    assertThat(Components.texts(map)).contains("No overlaps");
    assertThat(state.notices.shown.get()).isEmpty();
  }

  @Test
  void fieldsFilterThePairsAndColourTheMap() {
    open(Path.of(DISTRICT), named("parcels"));
    choose("Same", "parcel_no");
    assertThat(pairs()).hasSize(3);
    choose("Different", "owner");
    assertThat(pairs()).hasSize(2);
    choose("Colour by", "land_use");
    assertThat(Components.rows(map, "Classes in view")).hasSize(7).startsWith("residential|1,029");
    assertThat(state.classes.get().commonest())
        .extracting(MapState.ClassEntry::rank)
        .as("colours go to the commonest classes first")
        .startsWith(0, 1, 2);
  }

  @Test
  void aSectorAndTheCoverageAreThoseOfTheCommandLine() {
    open(Path.of(DISTRICT), named("zones").withSpan("floor", "ceiling"));
    act(() -> state.ranges.set(Extent.everything().withSpanRange(0, 0, 100)));
    act(() -> state.depth.set(true));
    String[] totals =
        Lapwing.rows("coverage", DISTRICT, "--layer", "zones", "--span", "floor,ceiling=0,100")
            .get(0)
            .split(",", -1);
    assertThat(state.coverage.get().rows())
        .extracting(Map.Entry::getValue)
        .containsExactly(area(totals[0]), area(totals[1]), area(totals[2]), totals[3]);

    Sector sector =
        Sector.between(
            new Coordinate(501_000.04, 5_500_100),
            new Coordinate(500_400, 5_500_700),
            40,
            1,
            state.drawing().orElseThrow());
    assertThat(sector.options()).isEqualTo("--observer 501000,5500100 --sector 315,40,849");
    act(() -> state.tool.set(MapState.Tool.SECTOR));
    act(() -> state.sector.set(Optional.of(sector)));
    String call =
        "select " + DISTRICT + " --layer zones --span floor,ceiling=0,100 " + sector.options();
    assertThat(state.inSector.get())
        .isNotEmpty()
        .hasSize(Lapwing.rows((Object[]) call.split(" ")).size());
  }

  @Test
  void millionsOfPairsGiveTheirCountAndTheWorstThousand() {
    SmallLayer stack = SmallLayer.metric();
    IntStream.range(0, 2001).forEach(i -> stack.add(box(0, 0, 1, 1)));
    stack.add(box(5, 0, 9, 1)).add(box(5, 0, 8, 1));
    open(stack.writeTo(folder.resolve("stack.gpkg")), LayerOptions.defaults());
    assertThat(Components.texts(map)).contains("2,001,001 overlaps", "worst 1,000 shown");
    assertThat(Components.rows(map, LIST))
        .hasSize(1000)
        .startsWith("2002|2003|contains|3 m²", "1|2|duplicate|1 m²");
  }

  @Test
  void aWriteWaitsForTheLayerAndItsResultJoinsTheMap() {
    Path output = folder.resolve("out.gpkg");
    assertThatThrownBy(() -> write(output, WriteOptions.defaults()))
        .hasMessageContaining("No layer is open");
    map.open(Path.of(DISTRICT), named("parcels"));
    assertThat(write(output, WriteOptions.defaults()).pairs()).isEqualTo(21);
    assertThatThrownBy(() -> write(output, WriteOptions.defaults()))
        .hasCauseInstanceOf(LapwingException.class);
    assertThat(Components.texts(map))
        .anyMatch(text -> text.contains("“Replace an earlier result”"));
    write(output, WriteOptions.defaults().withOverwrite(true));
    assertThat(state.layers.get())
        .extracting(MapLayer::name)
        .containsExactly("parcels", "overlapping", "overlaps", "problems");
    Envelope place = state.layers.get().get(2).drawing().bounds();
    for (String format : List.of("shp", "csv", "geojson")) {
      write(
          folder.resolve("in-" + format + "." + format),
          WriteOptions.defaults().withOnly(List.of("overlaps")));
      MapLayer added = state.layers.get().get(state.layers.get().size() - 1);
      assertThat(added.file().toString()).endsWith(format);
      assertThat(added.drawing().size(added.part())).isEqualTo(21);
      assertThat(added.drawing().bounds().centre().distance(place.centre()))
          .as(format)
          .isLessThan(1);
    }
  }

  @Test
  void aResultThatIsWrittenIntoTheOpenFileLeavesItsLayerReadable() throws IOException {
    Path file = Files.copy(Path.of(DISTRICT), folder.resolve("district.gpkg"));
    open(file, named("parcels"));
    assertThat(write(file, WriteOptions.defaults()).pairs()).isEqualTo(21);

    choose("Same", "parcel_no");
    assertThat(pairs()).hasSize(3);
  }

  @Test
  void aFilterOnAnEditedFileAsksToReadItAgain() throws Exception {
    SmallLayer lots =
        SmallLayer.metric("owner").add(box(0, 0, 2, 2), "Ann").add(box(1, 0, 3, 2), "Ann");
    Path file = lots.writeTo(folder.resolve("a.gpkg"));
    open(file, LayerOptions.defaults());
    try (var connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        var statement = connection.createStatement()) {
      statement.execute(
          "DELETE FROM " + state.loaded.get().orElseThrow().title() + " WHERE rowid = 2");
    }

    choose("Same", "owner");
    assertThat(Components.texts(map)).anyMatch(text -> text.contains("has changed"));
    act(Components.named(map, JButton.class, "Reload")::doClick);
    assertThat(Components.texts(map)).contains("No overlaps");
  }

  @Test
  void aFileThatCannotBeReadLeavesTheMapAsItWas() {
    open(Path.of(DISTRICT), named("parcels"));
    assertThatThrownBy(() -> open(folder.resolve("gone.shp"), LayerOptions.defaults()))
        .hasCauseInstanceOf(LapwingException.class);
    assertThat(Components.texts(map))
        .contains("21 overlaps")
        .anyMatch(text -> text.contains("gone.shp"));
    assertThat(write(folder.resolve("out.gpkg"), WriteOptions.defaults()).pairs()).isEqualTo(21);
  }

  @Test
  void indexingCanBeCancelledAndStartedAgain() {
    open(Path.of(DISTRICT), named("parcels"));
    act(
        () -> {
          state.filter.set(state.filter.get().withMinWidth(OptionalDouble.of(0)));
          state.workers().forEach(worker -> worker.tracked().ifPresent(WorkerTask::cancel));
        });
    assertThat(Components.texts(map)).contains("Not indexed");
    act(Components.named(map, JButton.class, "Index again")::doClick);
    assertThat(pairs()).hasSize(27);
  }

  @Test
  void reloadingShowsAnEditAndKeepsTheView() throws IOException {
    Path file =
        SmallLayer.metric()
            .add(box(0, 0, 2, 2))
            .add(box(1, 0, 3, 2))
            .writeTo(folder.resolve("a.gpkg"));
    open(file, LayerOptions.defaults());
    Viewport view = state.view.get();
    Files.delete(file);
    SmallLayer.metric().add(box(0, 0, 2, 2)).add(box(2, 0, 9, 2)).writeTo(file);
    act(Components.named(map, JButton.class, "Reload")::doClick);
    assertThat(Components.texts(map)).contains("No overlaps");
    assertThat(state.view.get()).isEqualTo(view);
  }

  @Test
  void droppedShapefilesOpenWhateverPartsComeWithThem() {
    List<File> files =
        Stream.of("parcels.dbf", "parcels.shp", "zones.shp")
            .map(name -> new File("sample-data/shapefiles", name))
            .toList();
    act(
        () ->
            map.getTransferHandler()
                .importData(new TransferHandler.TransferSupport(map, new Dropped(files))));
    assertThat(state.loaded.get().orElseThrow().title()).isEqualTo("parcels × zones");
    assertThat(state.pairs.get().count())
        .isEqualTo(Lapwing.pairs("overlaps", files.get(1), files.get(2)).size());
  }

  @Test
  void degreesBeyondTheWorldsEdgeListNothing() {
    SmallLayer world =
        new SmallLayer("EPSG:4326")
            .add("POINT (-175 5)")
            .add("POINT (-175 5)")
            .add("POINT (179 9)");
    open(world.writeTo(folder.resolve("a.gpkg")), LayerOptions.defaults());
    assertThat(pairs()).hasSize(1);
    act(() -> map.camera.move(view -> view.fitted(new Envelope(170, 200, 0, 9))));
    assertThat(pairs()).isEmpty();

    act(() -> map.camera.move(view -> view.fitted(new Envelope(183, 187, 4, 6))));
    Path output = folder.resolve("out.csv");
    assertThatThrownBy(map.findOverlaps(null, output, WriteOptions.defaults())::join)
        .hasMessageContaining("No feature lies in this part");
    assertThat(output).doesNotExist();
  }

  @Test
  void aPairAcrossTheAntimeridianIsVisitedOnOneSide() {
    SmallLayer islands =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((176 0, -178 0, -178 3, 176 3, 176 0))")
            .add("POLYGON ((177 1, -179 1, -179 4, 177 4, 177 1))");
    open(islands.writeTo(folder.resolve("a.gpkg")), LayerOptions.defaults());
    JTable list = Components.named(map, JTable.class, LIST);

    act(() -> list.setRowSelectionInterval(0, 0));

    assertThat(state.view.get().box().covers(new Envelope(176, 180, 0, 4))).isTrue();
    assertThat(state.view.get().box().getWidth()).isLessThan(20);
  }

  @Test
  void pairsOfEqualIdsAndSizesAreToldApart() {
    SmallLayer trees = SmallLayer.metric("species");
    Stream.of(0, 0, 900, 900).forEach(x -> trees.add("POINT (" + x + " 0)", "oak"));
    open(trees.writeTo(folder.resolve("a.gpkg")), LayerOptions.defaults().withIdField("species"));
    JTable list = Components.named(map, JTable.class, LIST);

    act(() -> list.setRowSelectionInterval(1, 1));

    assertThat(state.view.get().x()).isEqualTo(900);
    assertThat(Components.onEventThread(list::getSelectedRow)).isEqualTo(1);
  }

  @Test
  void aSinglePointIsShownAtAMetreAPixel() {
    open(
        new SmallLayer("EPSG:4326").add("POINT (9 50)").writeTo(folder.resolve("a.gpkg")),
        LayerOptions.defaults());
    assertThat(1 / state.view.get().unit()).isBetween(111_000.0, 112_000.0);
  }

  @Test
  void aFirstViewThatMissesTheLayerGetsAWarning() {
    map.start(
            List.of(new LayerFile(Path.of(DISTRICT), named("parcels"))),
            OverlapOptions.defaults(),
            Extent.of(9, 49, 10, 50))
        .join();
    assertThat(Components.texts(map)).anyMatch(text -> text.contains("the extent's CRS"));
  }

  @Test
  void reloadingDuringAnOpenKeepsItsOptionsAndAWriteThatWaits() {
    open(Path.of(DISTRICT), named("zones").withSpan("floor", "ceiling"));
    act(() -> state.ranges.set(Extent.everything().withSpanRange(0, 0, 100)));
    JButton reload = Components.named(map, JButton.class, "Reload");
    CompletableFuture<Void> release = holdWorkers();

    map.start(
        List.of(new LayerFile(Path.of(DISTRICT), named("parcels"))),
        OverlapOptions.defaults().withSame("parcel_no"),
        Extent.everything());
    var written = map.findOverlaps(null, folder.resolve("out.csv"), WriteOptions.defaults());
    Components.act(reload::doClick);
    release.complete(null);

    assertThat(written.join().pairs()).isEqualTo(3);
    Components.settle(map);
    assertThat(pairs()).hasSize(3);
  }

  @Test
  void cancellingAnOpenLeavesTheMapAsItWas() {
    open(Path.of(DISTRICT), named("parcels"));
    CompletableFuture<Void> release = holdWorkers();

    CompletableFuture<Void> opening = map.open(Path.of(DISTRICT), named("zones"));
    Components.await("the reading", state.reading::get);
    opening.cancel(false);
    act(() -> release.complete(null));

    assertThat(state.loaded.get().orElseThrow().title()).isEqualTo("parcels");
  }

  @Test
  void aListThatIsSlowToFollowSaysThatItIsOutOfDate() {
    open(Path.of(DISTRICT), named("parcels"));
    CompletableFuture<Void> release = holdWorkers();

    Components.act(() -> map.camera.move(view -> view.panned(1e6, 0)));
    Components.await("the notice", () -> state.pairs.get().status() == PairList.Status.OUTDATED);
    assertThat(Components.texts(map)).contains("Searching…").doesNotContain("21 overlaps");

    act(() -> release.complete(null));
    assertThat(Components.texts(map)).contains("No overlaps");
  }

  @Test
  void aSearchThatFailsTakesTheEarlierListAway() {
    open(Path.of(DISTRICT), named("parcels"));
    act(() -> state.ranges.set(Extent.everything().withSpanRange(0, 0, 1)));
    assertThat(pairs()).isEmpty();
    assertThat(Components.texts(map))
        .contains("Not indexed")
        .anyMatch(text -> text.contains("0 spans"));
  }

  @Test
  void noNoticeIsLostAmongMany() {
    Notices notices = state.notices;
    act(() -> notices.fail(new LapwingException("No room.")));
    act(() -> Stream.of("a", "b", "c", "d").map(Message::text).forEach(notices::warn));
    assertThat(notices.shown.get())
        .extracting(Notices.Notice::text)
        .containsExactly("No room.", "a", "b");

    act(() -> notices.shown.get().forEach(notices::dismiss));
    assertThat(notices.shown.get()).extracting(Notices.Notice::text).containsExactly("c", "d");
  }

  @Test
  void anEmptyLayerOpensAndItsFirstFeaturesComeIntoView() throws IOException {
    open(SmallLayer.metric().writeTo(folder.resolve("a.gpkg")), LayerOptions.defaults());
    assertThat(Components.texts(map)).contains("No overlaps");
    assertThat(state.notices.shown.get()).isEmpty();

    Files.delete(folder.resolve("a.gpkg"));
    SmallLayer.metric()
        .add(box(9000, 0, 9002, 2))
        .add(box(9001, 0, 9003, 2))
        .writeTo(folder.resolve("a.gpkg"));
    act(Components.named(map, JButton.class, "Reload")::doClick);
    assertThat(pairs()).hasSize(1);
  }

  @Test
  void textFromAFileIsNeverHtml() {
    String html = "<html><b>x";
    SmallLayer lots =
        SmallLayer.metric(html)
            .add(box(0, 0, 2, 2), html + "1".repeat(90))
            .add(box(1, 0, 3, 2), html + 2);
    open(lots.writeTo(folder.resolve("a.gpkg"), html), LayerOptions.defaults().withIdField(html));
    choose("Colour by", html);
    JTable list = Components.named(map, JTable.class, LIST);
    act(() -> list.setRowSelectionInterval(0, 0));
    List<JLabel> seen = new ArrayList<>();
    Consumer<Component> check =
        part -> {
          JLabel label = (JLabel) part;
          assertThat(label.getClientProperty(BasicHTML.propertyKey)).as(label.getText()).isNull();
          assertThat(BasicHTML.isHTMLString(label.getToolTipText())).isFalse();
          if (label.getText().startsWith(html)) {
            seen.add(label);
          }
        };
    act(
        () -> {
          Components.all(map, JLabel.class).forEach(check);
          Components.all(map, FieldComboBox.class)
              .forEach(
                  box ->
                      check.accept(
                          box.getRenderer()
                              .getListCellRendererComponent(
                                  new JList<>(), box.getItemAt(1), 1, false, false)));
          Components.all(map, JTable.class).forEach(table -> cells(table).forEach(check));
        });
    assertThat(seen).hasSizeGreaterThan(10);
  }

  /** Keeps every worker busy until the future is completed. */
  private CompletableFuture<Void> holdWorkers() {
    CompletableFuture<Void> release = new CompletableFuture<>();
    for (Worker worker : state.workers()) {
      CompletableFuture<Void> held = new CompletableFuture<>();
      Components.act(
          () ->
              worker.ask(
                  task -> held.complete(null) && release.thenApply(any -> true).join(), any -> {}));
      held.join();
    }
    return release;
  }

  private static Stream<Component> cells(JTable table) {
    int columns = table.getColumnCount();
    return IntStream.range(0, table.getRowCount() * columns)
        .mapToObj(
            at -> table.prepareRenderer(table.getCellRenderer(0, 0), at / columns, at % columns));
  }

  private static LayerOptions named(String layer) {
    return LayerOptions.defaults().withName(layer);
  }

  private static String area(String squareMetres) {
    return UiText.area(Double.parseDouble(squareMetres), true);
  }

  private void open(Path file, LayerOptions options) {
    map.open(file, options).join();
    Components.settle(map);
  }

  private OverlapSummary write(Path output, WriteOptions options) {
    return map.findOverlaps(Extent.everything(), output, options).join();
  }

  private void act(Runnable action) {
    Components.act(action);
    Components.settle(map);
  }

  private void choose(String control, String field) {
    FieldComboBox choice = Components.named(map, FieldComboBox.class, control);
    act(() -> choice.setSelectedItem(List.of(field)));
  }

  private List<String> pairs() {
    return Components.rows(map, LIST).stream()
        .map(row -> row.replaceFirst("^(.*?)\\|(.*?)\\|.*", "$1,$2"))
        .toList();
  }

  private record Dropped(List<File> files) implements Transferable {
    @Override
    public DataFlavor[] getTransferDataFlavors() {
      return new DataFlavor[] {DataFlavor.javaFileListFlavor};
    }

    @Override
    public boolean isDataFlavorSupported(DataFlavor flavor) {
      return flavor.isFlavorJavaFileListType();
    }

    @Override
    public Object getTransferData(DataFlavor flavor) {
      return files;
    }
  }
}
