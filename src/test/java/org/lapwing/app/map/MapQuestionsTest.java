package org.lapwing.app.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.lapwing.testing.SmallLayer.box;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JButton;
import javax.swing.JTable;
import javax.swing.JTextField;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.Drawing;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.LayerFile;
import org.lapwing.app.map.state.MapState;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.ReportOptions;
import org.lapwing.model.WriteOptions;
import org.lapwing.testing.Needs;
import org.lapwing.testing.SmallLayer;

/**
 * The further questions of the map: how near, which kind, what came first, which group, how deep.
 */
class MapQuestionsTest {
  private static final String PAIRS = "Overlaps in view";
  private static final String GROUPS = "Groups in view";
  private static final String DEEPEST = "Deepest places in view";

  @TempDir Path folder;
  private final MapWorkspace map = Components.onEventThread(MapWorkspace::new);
  private final MapState state = map.state;

  @AfterEach
  void close() {
    map.close();
  }

  @Test
  void distanceKindAndShareChooseThePairs() {
    Path file =
        write(
            SmallLayer.metric()
                .add(box(0, 0, 10, 10))
                .add(box(9, 0, 19, 10))
                .add(box(21, 0, 30, 10))
                .add(box(30.5, 0, 40, 10))
                .add(box(1, 1, 2, 2)));
    open(file, LayerOptions.defaults());
    press("More");
    enter(ControlNames.DISTANCE, "2");
    assertThat(rows(PAIRS))
        .containsExactly(
            "1|2|partial|10 m²", "1|5|contains|1 m²", "3|4|near|50 cm apart", "2|3|near|2 m apart");
    assertThat(Components.texts(map)).contains("4 pairs");
    assertThat(
            map.findOverlaps(null, folder.resolve("out.gpkg"), WriteOptions.defaults())
                .join()
                .pairs())
        .isEqualTo(4);
    choose(ControlNames.KIND, "near");
    assertThat(rows(PAIRS)).hasSize(2).allMatch(row -> row.contains("near"));
    enter(ControlNames.DISTANCE, "");
    assertThat(rows(PAIRS)).as("the kind goes with the distance").hasSize(2);
    enter(ControlNames.MIN_SHARE, "50");
    assertThat(rows(PAIRS)).containsExactly("1|5|contains|1 m²");
    enter(ControlNames.MIN_SHARE, "101");
    assertThat(Components.texts(map))
        .anyMatch(text -> text.startsWith("“Min. share” must be from 0 to 100"));
    assertThat(rows(PAIRS)).hasSize(1);
  }

  @Test
  void aSpanOfOneFieldSaysWhatItHidesAndLeadsToEarlier() {
    open(
        write(
            SmallLayer.metric("day", "year")
                .add(box(0, 0, 1000, 1000), LocalDate.of(2000, 1, 1), 2000)
                .add(box(500, 0, 1500, 1000), LocalDate.of(2001, 1, 1), 2001)),
        LayerOptions.defaults().withSpan("day"));
    assertThat(Components.texts(map))
        .contains("No overlaps")
        .anyMatch(text -> text.startsWith("Only features with the same day"));
    press("Pair each with earlier ones");
    assertThat(rows(PAIRS)).containsExactly("2|1|partial|50 ha");
    visit(PAIRS, 0);
    assertThat(Components.texts(map))
        .contains("1 is 366 days earlier than 2")
        .noneMatch(text -> text.startsWith("Only"));
    choose(ControlNames.EARLIER, "year");
    visit(PAIRS, 0);
    assertThat(Components.texts(map)).contains("1 is 1 earlier than 2 in year");
  }

  @Test
  void aPairShowsItsSharedSpanUpToAnInclusiveEnd() {
    Path file =
        write(
            SmallLayer.metric("low", "high").add(box(0, 0, 2, 2), 0, 5).add(box(1, 0, 3, 2), 5, 9));
    open(file, LayerOptions.defaults().withSpan("low", "high").withInclusiveEnd(true));
    visit(PAIRS, 0);
    assertThat(Components.texts(map)).contains("low – high: both 5", "0 to 9");
    open(
        write(
            SmallLayer.metric()
                .add("LINESTRING Z (0 0 1, 900 900 6)")
                .add("LINESTRING Z (0 900 4, 900 0 8)")
                .add("LINESTRING Z (0 400 20, 900 400 20)")),
        LayerOptions.defaults().withSpan("@z"));
    visit(PAIRS, 0);
    assertThat(rows(PAIRS)).hasSize(1);
    assertThat(Components.texts(map))
        .contains("@z: both 4 to 6")
        .noneMatch(text -> text.startsWith("Only"));
  }

  @Test
  void aNearPairCanBeAccepted() {
    Path file =
        write(
            SmallLayer.metric().add(box(0, 0, 9, 9)).add(box(9, 0, 19, 9)).add(box(20, 0, 30, 9)));
    Path known = folder.resolve("known.csv");
    map.start(
            List.of(new LayerFile(file, LayerOptions.defaults())),
            OverlapOptions.defaults().withDistance(1).withAccepted(known),
            Extent.everything())
        .join();
    Components.settle(map);
    assertThat(rows(PAIRS)).containsExactly("1|2|near|touching", "2|3|near|1 m apart");
    visit(PAIRS, 1);
    press("Accept");
    press("Reload");
    assertThat(rows(PAIRS)).containsExactly("1|2|near|touching");
  }

  @Test
  void aPairWithinTheErrorOfADatumShiftIsUncertain() {
    // EPSG states 2 m from OSGB36 to WGS 84, and the second layer is a strip under 1 m wide.
    Path a =
        new SmallLayer("EPSG:4326")
            .add("POLYGON ((0 52, 0.1 52, 0.1 52.1, 0 52.1, 0 52))")
            .writeTo(folder.resolve("a.gpkg"));
    Path b =
        new SmallLayer("EPSG:4277")
            .add("POLYGON ((0.05 52.04, 0.05001 52.04, 0.05001 52.05, 0.05 52.05, 0.05 52.04))")
            .writeTo(folder.resolve("b.gpkg"));
    map.start(
            Stream.of(a, b).map(file -> new LayerFile(file, LayerOptions.defaults())).toList(),
            OverlapOptions.defaults(),
            Extent.everything())
        .join();
    Components.settle(map);
    Needs.require(
        state.notices.shown.get().toString().contains("approximate"), "a machine without OSTN15");
    assertThat(rows(PAIRS)).singleElement().asString().contains("|contains?|");
    visit(PAIRS, 0);
    assertThat(Components.texts(map))
        .contains("1 uncertain")
        .anyMatch(text -> text.startsWith("Uncertain:"));
  }

  @Test
  void aLastDayIsShownAsItself() {
    LocalDate last = LocalDate.of(2020, 12, 31);
    Path file =
        write(
            SmallLayer.metric("from", "to")
                .add(box(0, 0, 2, 2), last.minusYears(1), last)
                .add(box(1, 0, 3, 2), last, last.plusDays(9)));
    open(file, LayerOptions.defaults().withSpan("from", "to").withInclusiveEnd(true));
    visit(PAIRS, 0);
    assertThat(Components.texts(map))
        .contains("from – to: both 2020-12-31", "2019-12-31 to 2021-01-09");
  }

  @Test
  void aGroupIsListedAndMarkedAndAnAcceptedPairSplitsIt() {
    SmallLayer chain = SmallLayer.metric().add(box(50, 0, 52, 2)).add(box(51.9, 0, 53, 2));
    Stream.of(0, 2, 5, 8).forEach(x -> chain.add(box(x, 0, x + 4, 2)));
    Path file = write(chain);
    Path known = folder.resolve("known.csv");
    map.start(
            List.of(new LayerFile(file, LayerOptions.defaults())),
            OverlapOptions.defaults().withAccepted(known),
            Extent.everything())
        .join();
    Components.settle(map);
    press("Groups");
    assertThat(rows(GROUPS)).containsExactly("4|3, 4, 5, 6", "2|1, 2");
    visit(GROUPS, 1);
    assertThat(Components.texts(map)).contains("Group of 2 features");
    assertThat(rows(GROUPS)).as("the list waits").hasSize(2);
    act(map.chooser::back);
    press("Overlaps");
    visit(PAIRS, 0);
    Components.named(map, JButton.class, "In a group of 4");
    press("Accept");
    assertThat(state.chosen.get().pair().orElseThrow().idA()).isEqualTo(4L);
    press("In a group of 3");
    assertThat(state.chosen.get().features())
        .extracting(Drawing.Feature::id)
        .containsExactly(4L, 5L, 6L);
    press("Groups");
    assertThat(rows(GROUPS)).containsExactly("3|4, 5, 6", "2|1, 2");
  }

  @Test
  void theDeepestPlacesLeadToTheirStacks() {
    open(
        write(
            SmallLayer.metric()
                .add(box(0, 0, 90, 90))
                .add(box(0, 0, 10, 10))
                .add(box(8, 8, 20, 20))),
        LayerOptions.defaults());
    press("Depth");
    assertThat(rows(DEEPEST)).containsExactly("3|1, 2, 3|4 m²", "2|1, 3|140 m²", "2|1, 2|96 m²");
    visit(DEEPEST, 0);
    assertThat(state.view.get().x()).isEqualTo(500_009);
    assertThat(Components.texts(map)).contains("Stack of 3 features", "Up to 3 deep");
    assertThat(rows(DEEPEST)).hasSize(3);
    press("Depth");
    assertThat(rows(PAIRS)).hasSize(3);
  }

  @Test
  void theReportIsOfTheListInFront() {
    open(
        write(
            SmallLayer.metric("owner")
                .add(box(0, 0, 3, 1), "Ann")
                .add(box(0, 2, 3, 3), "Bob")
                .add(box(0, 0, 1, 3), "Cy")
                .add(box(2, 0, 3, 3), "Di")),
        LayerOptions.defaults());
    Path report = folder.resolve("report.html");
    for (var tab : Map.of("Overlaps", "4 pairs", "Gaps", "1 gap", "Groups", "1 group").entrySet()) {
      press(tab.getKey());
      act(
          () ->
              map.results.report(map.results.questionInFront(), report, ReportOptions.defaults()));
      assertThat(report).content().contains(tab.getValue(), "Ann");
    }
  }

  private Path write(SmallLayer layer) {
    return layer.writeTo(folder.resolve(state.loaded.get().isEmpty() ? "a.gpkg" : "b.gpkg"));
  }

  private void open(Path file, LayerOptions options) {
    map.open(file, options).join();
    Components.settle(map);
  }

  private void act(Runnable action) {
    Components.act(action);
    Components.settle(map);
  }

  private void press(String name) {
    AbstractButton button = Components.named(map, AbstractButton.class, name);
    act(() -> button.doClick(0));
  }

  private void enter(String control, String text) {
    JTextField field = Components.named(map, JTextField.class, control);
    act(
        () -> {
          field.setText(text);
          field.postActionEvent();
        });
  }

  private void choose(String control, String item) {
    FieldComboBox box = Components.named(map, FieldComboBox.class, control);
    act(() -> box.setSelectedItem(List.of(item)));
  }

  private void visit(String list, int row) {
    JTable table = Components.named(map, JTable.class, list);
    act(() -> table.setRowSelectionInterval(row, row));
  }

  private List<String> rows(String list) {
    return Components.rows(map, list);
  }
}
