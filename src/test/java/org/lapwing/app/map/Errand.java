package org.lapwing.app.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.AWTException;
import java.awt.Color;
import java.awt.Point;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.swing.JComboBox;
import javax.swing.JDialog;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.JTextField;
import org.lapwing.Layer;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.Notices;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.RangeSlider;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;

/** What users do with the window, as docs/desktop.md tells it. {@link MapWindowIT} runs these. */
enum Errand {
  REVIEW_PARCELS {
    @Override
    Desk run(Path district) throws AWTException {
      Path accepted = district.resolveSibling("known.csv");
      Desk desk =
          new Desk(
              district.toString(),
              "--layer",
              "parcels",
              "--by",
              "land_use",
              "--accepted",
              accepted.toString());
      assertThat(desk.frame.getTitle()).isEqualTo("parcels – Lapwing");
      Viewport whole = desk.state.view.get();

      desk.click(desk.row(LIST, 3));
      assertThat(desk.state.view.get().unit()).isLessThan(whole.unit() / 3);
      assertThat(Parts.rows(desk.frame, "Attributes"))
          .contains("|29|1305")
          .anyMatch(row -> row.endsWith("|utility"));
      assertThat(Parts.rows(desk.frame, LIST)).as("the list waits").hasSize(21);
      Coordinate shared = chosen(desk).geometry().getInteriorPoint().getCoordinate();
      Point there = desk.on(shared.x, shared.y);
      Color seen = new Color(desk.screenshot().getRGB(there.x, there.y));
      assertThat(seen.getRed()).as("the overlap is red").isGreaterThan(2 * seen.getGreen());

      desk.keys(KeyEvent.VK_A);
      assertThat(accepted).content().startsWith("id_a,id_b,area_m2,length_m,x,y\n29,1305,56.");
      assertThat(chosen(desk).idA()).as("the next row").isEqualTo(1128L);
      desk.keys(KeyEvent.VK_DOWN);
      assertThat(chosen(desk).idA()).isEqualTo(174L);
      Coordinate garage = chosen(desk).geometry().getInteriorPoint().getCoordinate();
      desk.keys(KeyEvent.VK_ESCAPE);
      assertThat(desk.state.view.get()).isEqualTo(whole);
      assertThat(Parts.rows(desk.frame, LIST)).hasSize(20);
      assertThat(Lapwing.pairs("overlaps", district, "--layer", "parcels", "--accepted", accepted))
          .hasSize(20);

      desk.click(desk.on(garage.x, garage.y));
      assertThat(Parts.named(desk.frame, JTable.class, LIST).getSelectedRow()).isEqualTo(4);
      assertThat(desk.state.view.get()).isEqualTo(whole);

      desk.scroll(desk.on(garage.x, garage.y), -5);
      assertThat(Parts.rows(desk.frame, LIST))
          .hasSizeLessThan(20)
          .anyMatch(row -> row.startsWith("174|"));
      Point from = desk.on(garage.x, garage.y);
      Point to = new Point(from.x + 90, from.y + 60);
      desk.drag(from, to);
      assertThat(desk.on(garage.x, garage.y)).isEqualTo(to);
      desk.click(desk.row("Classes in view", 0));
      assertThat(desk.state.spotlight.get()).isZero();
      desk.click(desk.row("Classes in view", 0));
      assertThat(desk.state.spotlight.get()).isNegative();
      desk.click(to);
      desk.keys(KeyEvent.VK_HOME);
      desk.enter(Parts.named(desk.frame, JTextField.class, "Minimum width"), "0");
      assertThat(Parts.texts(desk.frame)).contains("26 overlaps");

      desk.press(desk.frame, "Rectangle");
      desk.drag(desk.on(500_000, 5_500_000), desk.on(501_000, 5_501_500));
      desk.enter(
          Parts.named(desk.window(JDialog.class), JTextField.class, "Output file"), "west.gpkg");
      assertThat(Layer.namesIn(district.resolveSibling("west.gpkg"))).contains("overlaps");
      MapLayer written = desk.state.layers.get().get(2);
      assertThat(written.drawing().size(0))
          .isEqualTo(
              Lapwing.pairs(
                      "overlaps",
                      district,
                      "--layer",
                      "parcels",
                      "--accepted",
                      accepted,
                      "--min-width",
                      0,
                      "--extent",
                      "500000,5500000,501000,5501500")
                  .size());
      return desk;
    }
  },

  OPEN_AND_EXPLORE_LEASES {
    @Override
    Desk run(Path district) throws AWTException {
      Desk desk = new Desk();
      desk.press(desk.frame, "Open…");
      desk.enter(desk.fileName(), "district.gpkg");
      JDialog layers = desk.window(JDialog.class);
      desk.click(
          desk.item(
              Parts.onEventThread(() -> Parts.all(layers, JList.class).findFirst()).orElseThrow(),
              1));
      desk.press(layers, "Open");
      assertThat(desk.frame.getTitle()).isEqualTo("leases – Lapwing");
      assertThat(desk.state.pairs.get().count()).isGreaterThan(75);

      desk.press(desk.frame, "Add a span…");
      JDialog span = desk.window(JDialog.class);
      desk.choose(Parts.named(span, FieldComboBox.class, "From"), 2);
      desk.choose(Parts.named(span, FieldComboBox.class, "To"), 3);
      desk.press(span, "Add");
      assertThat(Parts.texts(desk.frame)).contains("4 overlaps");
      desk.click(desk.row(LIST, 3));
      desk.press(desk.frame, "Accept");
      desk.enter(desk.fileName(), "fine.csv");
      assertThat(district.resolveSibling("fine.csv")).content().contains("\n67,68,");
      assertThat(Parts.texts(desk.frame)).contains("3 overlaps", "1 accepted");
      RangeSlider slider = Parts.named(desk.frame, RangeSlider.class, "start – end");
      desk.drag(desk.across(slider, 0.98), desk.across(slider, 0.3));
      String range = "start,end=," + desk.state.ranges.get().spanRanges().get(0).to();
      assertThat(Parts.rows(desk.frame, LIST))
          .hasSizeLessThan(3)
          .hasSameSizeAs(
              Lapwing.pairs(
                  "overlaps",
                  district,
                  "--layer",
                  "leases",
                  "--span",
                  range,
                  "--accepted",
                  district.resolveSibling("fine.csv")));

      desk.press(desk.frame, "Depth");
      assertThat(Parts.texts(desk.frame)).contains("Coverage of this view");
      desk.press(desk.frame, "Sector");
      desk.drag(desk.on(500_400, 5_500_300), desk.on(501_400, 5_501_300));
      assertThat(desk.state.sector.get().orElseThrow().bearing()).isCloseTo(45, within(0.5));
      assertThat(Parts.texts(desk.frame))
          .anyMatch(text -> text.matches("[1-9]\\d* features in the sector"));
      desk.keys(KeyEvent.VK_ESCAPE);
      assertThat(desk.state.inSector.get()).isEmpty();
      return desk;
    }
  },

  ANSWER_REFUSALS {
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The failure is shown as a notice.
    Desk run(Path district) throws AWTException {
      String band = "POLYGON ((-170 0, 170 0, 170 20, -170 20, -170 0))";
      String square = "POLYGON ((0 -10, 20 -10, 20 10, 0 10, 0 -10))";
      Path file =
          new SmallLayer("EPSG:4326", "low", "high")
              .add(band, 1, 5)
              .add(square, 2, 6)
              .add(square, 9, 3)
              .writeTo(district.resolveSibling("bands.gpkg"));
      Desk desk = new Desk();
      desk.workspace.open(file, LayerOptions.defaults().withSpan("low", "high"));
      Parts.await("the refusal", () -> !desk.state.notices.shown.get().isEmpty());
      desk.settle();
      desk.press(desk.workspace.canvas, ControlNames.READING);
      JDialog dialog = desk.window(JDialog.class);
      desk.choose(Parts.named(dialog, JComboBox.class, ReadingOptions.LONG_EDGES), 1);
      desk.press(dialog, ReadingOptions.SKIP);
      desk.press(dialog, "Read again");
      Parts.await("the layer", () -> desk.state.loaded.get().isPresent());
      desk.settle();
      assertThat(Parts.rows(desk.frame, LIST)).hasSize(1);
      assertThat(Parts.texts(desk.frame)).anyMatch(text -> text.contains("1 skipped"));

      desk.press(desk.frame, ControlNames.READING);
      dialog = desk.window(JDialog.class);
      desk.enter(Parts.named(dialog, JTextField.class, ReadingOptions.CRS), "4269");
      Parts.await(
          "the new CRS",
          () ->
              desk.state
                  .loaded
                  .get()
                  .flatMap(loaded -> loaded.drawing().crsName())
                  .equals(Optional.of("EPSG:4269")));
      desk.settle();
      assertThat(Parts.rows(desk.frame, LIST)).as("the other options stay").hasSize(1);
      return desk;
    }
  };

  private static final String LIST = "Overlaps in view";

  /**
   * Runs an errand on the district in this folder, closes the window, and exits as the command
   * does.
   */
  @SuppressWarnings("CatchAndPrintStackTrace")
  public static void main(String[] arguments) {
    int exit = 1;
    try {
      Desk desk = valueOf(arguments[0]).run(Path.of("district.gpkg").toAbsolutePath());
      assertThat(desk.state.notices.shown.get()).noneMatch(n -> n.level() == Notices.Level.ERROR);
      desk.click(desk.row(LIST, 0));
      desk.keys(KeyEvent.VK_CONTROL, KeyEvent.VK_Q);
      exit = desk.exit.get(60, TimeUnit.SECONDS);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
    }
    System.exit(exit);
  }

  abstract Desk run(Path district) throws AWTException;

  private static Overlap chosen(Desk desk) {
    return desk.state.chosen.get().pair().orElseThrow();
  }
}
