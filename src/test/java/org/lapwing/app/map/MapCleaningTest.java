package org.lapwing.app.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.Lapwing.DISTRICT;
import static org.lapwing.testing.SmallLayer.box;

import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.JToggleButton;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.app.map.state.CleanPreview;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.state.PairList;
import org.lapwing.app.map.state.Property;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.state.WorkerTask;
import org.lapwing.model.CleanOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.Gap;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapRule;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;

/** Gaps and the preview of a cleaning, in the whole workspace and without a display. */
@SuppressWarnings("FutureReturnValueIgnored")
class MapCleaningTest {
  private static final String GAPS = "Gaps in view";
  private static final String CHANGES = "Changed features";

  @TempDir Path folder;
  private final MapWorkspace map = Components.onEventThread(MapWorkspace::new);
  private final MapState state = map.state;

  @AfterEach
  void close() {
    map.close();
  }

  @Test
  void theGapsAreThoseOfTheCommandLineInTheView() {
    open(Path.of(DISTRICT), LayerOptions.defaults().withName("parcels"));
    press(JToggleButton.class, "Gaps");
    assertThat(Components.texts(map)).contains("12 gaps", "523 m² in this view");
    act(() -> map.camera.move(view -> view.zoomed(2.5, 200, 450)));
    assertThat(Components.rows(map, GAPS))
        .hasSizeBetween(2, 11)
        .hasSameSizeAs(
            Lapwing.rows(
                "gaps",
                DISTRICT,
                "--layer",
                "parcels",
                "--extent",
                Extent.of(state.view.get().box())));
    assertThat(state.gaps.get().largest())
        .extracting(Gap::area)
        .isSortedAccordingTo(Comparator.reverseOrder());
  }

  @Test
  void gapsFollowTheWidthsAndCanBeSwitchedOff() {
    open(block(), LayerOptions.defaults());
    press(JToggleButton.class, "Gaps");
    assertThat(Components.rows(map, GAPS))
        .containsExactly("1, 2, 4, 5|4 m|40 m²", "1, 2, 3, 4|50 cm|5 m²");
    type(ControlNames.MAX_GAP, "1");
    assertThat(Components.texts(map)).contains("1 gap", "1 too wide");
    type(ControlNames.MAX_GAP, "wide");
    assertThat(Components.texts(map))
        .contains("1 gap")
        .anyMatch(text -> text.startsWith("“Max. gap” is \"wide\""));
    type(ControlNames.MIN_WIDTH, "2");
    assertThat(Components.texts(map))
        .anyMatch(text -> text.startsWith("“Min. width” is above “Max. gap”"));
    type(ControlNames.MAX_GAP, "");
    assertThat(Components.texts(map)).contains("1 gap", "1 hairline left out");
    press(JCheckBox.class, GAPS);
    assertThat(Components.rows(map, GAPS)).isEmpty();
  }

  @Test
  void gapsFollowTheSameFieldTheSliderAndTheLayersFilter() {
    Path file = block();
    open(file, LayerOptions.defaults().withSpan("year"));
    assertThat(areas()).containsExactly(40.0, 5.0);
    act(() -> state.ranges.set(Extent.everything().withSpanRange(0, 2000, 2010)));
    assertThat(areas()).containsExactly(5.0);
    open(file, LayerOptions.defaults().withWhere("year < 2010"));
    assertThat(areas()).containsExactly(5.0);
    open(file, LayerOptions.defaults());
    act(() -> state.filter.update(filter -> filter.withFields(List.of("year"), "")));
    assertThat(areas()).containsExactly(5.0);
    assertThat(state.notices.shown.get()).isEmpty();
  }

  @Test
  void gapsWaitForThePictureAndTheOverlaps() {
    List<String> started = new ArrayList<>();
    Components.act(
        () ->
            Property.watch(
                () -> {
                  long builds =
                      state.workers().stream()
                          .filter(worker -> worker.tracked().isPresent())
                          .count();
                  if (state.pairs.get().status() == PairList.Status.INDEXING) {
                    started.add(state.gaps.get().status() + " " + builds);
                  }
                },
                state.gaps));
    open(block(), LayerOptions.defaults());
    assertThat(started).as("only the overlaps are being indexed").containsExactly("INDEXING 1");
    assertThat(areas()).hasSize(2);
  }

  @Test
  void aGapIsChosenWithItsOwnNeighboursWhereIdsRepeat() {
    open(block(), LayerOptions.defaults().withIdField("year"));
    Point2D pixel = state.view.get().pixel(new Coordinate(500_010.25, 5_500_005));
    act(() -> map.chooser.pick((int) pixel.getX(), (int) pixel.getY()));
    assertThat(Components.texts(map)).contains("2 gaps", "Gap of 5 m², 50 cm wide");
    assertThat(Components.rows(map, "Attributes"))
        .containsExactly(
            "|name|year",
            "2000|south|2000",
            "2000|north|2000",
            "2000|west|2000",
            "2000|middle|2000");
    JTable list = Components.named(map, JTable.class, GAPS);
    assertThat(Components.onEventThread(list::getSelectedRow)).isEqualTo(1);
    Viewport before = state.view.get();
    act(() -> list.setRowSelectionInterval(0, 0));
    assertThat(state.chosen.get().gap().orElseThrow().area()).isEqualTo(40);
    assertThat(state.view.get()).isNotEqualTo(before);
    press(JButton.class, "Back");
    assertThat(state.view.get()).isEqualTo(before);
  }

  @Test
  void writtenGapsJoinTheMap() {
    open(block(), LayerOptions.defaults());
    act(
        () ->
            map.results.writeGaps(
                state.loaded.get().orElseThrow().inputs(),
                state.gapOptions(),
                Extent.everything(),
                folder.resolve("gaps.gpkg"),
                WriteOptions.defaults()));
    assertThat(state.layers.get()).extracting(MapLayer::name).containsExactly("layer", "gaps");
    assertThat(Components.texts(map)).anyMatch(text -> text.startsWith("Wrote 2 gaps to "));
  }

  @Test
  void pointsHaveNoGapsAndCannotBeCleaned() {
    open(Path.of(DISTRICT), LayerOptions.defaults().withName("trees"));
    assertThat(Components.texts(map)).doesNotContain(GAPS, ControlNames.MAX_GAP);
    assertThat(Components.named(map, JButton.class, "Clean…").isEnabled()).isFalse();
    assertThat(state.notices.shown.get()).isEmpty();
  }

  @Test
  void aPreviewIsWrittenAndOpened() {
    Path file = block();
    open(file, LayerOptions.defaults());
    preview(
        CleanOptions.defaults().withMaxGapWidth(1).withOverlapTo(OverlapRule.of("highest:year")));
    assertThat(Components.rows(map, CHANGES))
        .startsWith("6|removed|−20 m²")
        .anyMatch(row -> row.endsWith("|reshaped|+5 m²"));
    assertThat(Components.texts(map)).contains("25 m² change hands in the whole layer");
    JTable list = Components.named(map, JTable.class, CHANGES);
    act(() -> list.setRowSelectionInterval(0, 0));
    assertThat(Components.texts(map)).contains("20 m² before, 0 m² after");
    assertThat(state.view.get().x()).isEqualTo(500_031);

    write(file);
    assertThat(state.loaded.get().orElseThrow().title()).isEqualTo("cleaned");
    assertThat(Components.texts(map))
        .contains("No overlaps")
        .anyMatch(text -> text.startsWith("Wrote the cleaned layer"));
    assertThat(state.view.get().x()).isEqualTo(500_031);
    act(map.camera::showAll);
    assertThat(areas()).containsExactly(40.0);
  }

  @Test
  void aPreviewOfAViewMendsOnlyItsFaults() {
    open(block(), LayerOptions.defaults());
    act(
        () ->
            map.previews.start(
                CleanOptions.defaults().withMaxGapWidth(1),
                Optional.of(Extent.of(500_009, 5_500_004, 500_011, 5_500_006))));
    assertThat(Components.texts(map)).contains("5 m² change hands in the chosen view");
    press(JButton.class, "Discard");
    assertThat(Components.texts(map)).contains("1 overlap");
    assertThat(state.preview.get()).isEmpty();
  }

  @Test
  void aPreviewGoesStaleAndIsThenNotWritten() {
    open(block(), LayerOptions.defaults());
    List<Runnable> edits =
        List.of(
            () -> type(ControlNames.MIN_WIDTH, "0"),
            () -> press(JButton.class, "Reload"),
            this::accept);
    for (Runnable edit : edits) {
      preview(CleanOptions.defaults());
      CleanPreview preview = state.preview.get().orElseThrow();
      edit.run();
      assertThat(Components.texts(map)).contains("Out of date");
      assertThat(Components.rows(map, CHANGES)).isEmpty();
      act(
          () ->
              map.previews.write(
                  preview, folder.resolve("out.gpkg"), WriteOptions.defaults(), true));
      assertThat(folder.resolve("out.gpkg")).doesNotExist();
    }
    open(Path.of(DISTRICT), LayerOptions.defaults().withName("leases"));
    assertThat(state.previewStatus.get()).isEqualTo(CleanPreview.Status.NONE);
  }

  @Test
  void anAcceptedPairStaysAndKeepsItsIdsInTheCleanedLayer() {
    open(block(), LayerOptions.defaults());
    accept();
    preview(CleanOptions.defaults().withMaxGapWidth(1));
    assertThat(Components.texts(map)).contains("5 m² change hands in the whole layer");
    write(folder.resolve("out.shp"));
    assertThat(state.loaded.get().orElseThrow().title()).isEqualTo("out");
    assertThat(Components.texts(map)).contains("No overlaps", "1 accepted");
  }

  @Test
  void aFileThatWasEditedAfterThePreviewIsNotWritten() throws SQLException {
    Path file = block();
    open(file, LayerOptions.defaults());
    preview(CleanOptions.defaults());
    try (var connection = DriverManager.getConnection("jdbc:sqlite:" + file);
        var statement = connection.createStatement()) {
      statement.execute("DELETE FROM layer WHERE rowid = 1");
    }
    write(folder.resolve("out.gpkg"));
    assertThat(Components.texts(map)).anyMatch(text -> text.contains("has changed"));
    assertThat(folder.resolve("out.gpkg")).doesNotExist();
  }

  @Test
  void aPreviewCanBeCancelledAndItsErrorsNameTheControls() {
    open(block(), LayerOptions.defaults());
    act(
        () -> {
          map.previews.start(CleanOptions.defaults(), Optional.empty());
          state.workers().forEach(worker -> worker.tracked().ifPresent(WorkerTask::cancel));
        });
    assertThat(state.previewStatus.get()).isEqualTo(CleanPreview.Status.NONE);
    assertThat(state.notices.shown.get()).isEmpty();
    preview(CleanOptions.defaults().withFixed("name = 'nobody'"));
    assertThat(Components.texts(map))
        .contains("1 overlap")
        .anyMatch(text -> text.contains("“Fixed features”"));
    preview(CleanOptions.defaults().withMaxOverlapWidth(1));
    assertThat(Components.texts(map)).contains("1 overlap left to judge");
  }

  /** Three lots between two strips, with gaps 0.5 and 4 m wide. A shed lies within the east lot. */
  private Path block() {
    return SmallLayer.metric("name", "year")
        .add(box(0, -5, 40, 0), "south", 2000)
        .add(box(0, 10, 40, 15), "north", 2000)
        .add(box(0, 0, 10, 10), "west", 2000)
        .add(box(10.5, 0, 20, 10), "middle", 2000)
        .add(box(24, 0, 40, 10), "east", 2020)
        .add(box(29, 2, 33, 7), "shed", 1990)
        .writeTo(folder.resolve("block.gpkg"));
  }

  private List<Double> areas() {
    return state.gaps.get().largest().stream().map(Gap::area).toList();
  }

  private void accept() {
    act(() -> map.chooser.accept(state.pairs.get().worst().get(0), folder.resolve("known.csv")));
  }

  private void preview(CleanOptions options) {
    act(() -> map.previews.start(options, Optional.empty()));
  }

  private void write(Path output) {
    act(
        () ->
            map.previews.write(
                state.preview.get().orElseThrow(), output, WriteOptions.defaults(), true));
  }

  private void open(Path file, LayerOptions options) {
    map.open(file, options).join();
    Components.settle(map);
  }

  private void type(String name, String text) {
    JTextField field = Components.named(map, JTextField.class, name);
    act(
        () -> {
          field.setText(text);
          field.postActionEvent();
        });
  }

  private void press(Class<? extends AbstractButton> type, String name) {
    AbstractButton button = Components.named(map, type, name);
    act(() -> button.doClick(0));
  }

  private void act(Runnable action) {
    Components.act(action);
    Components.settle(map);
  }
}
