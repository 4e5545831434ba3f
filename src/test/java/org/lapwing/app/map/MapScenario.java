package org.lapwing.app.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.AWTException;
import java.awt.Color;
import java.awt.Point;
import java.awt.event.KeyEvent;
import java.io.IOException;
import java.nio.file.Files;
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
import org.lapwing.app.map.dialog.PairDialogs;
import org.lapwing.app.map.state.ControlNames;
import org.lapwing.app.map.state.MapLayer;
import org.lapwing.app.map.state.Notices;
import org.lapwing.app.map.state.Viewport;
import org.lapwing.app.map.widget.FieldComboBox;
import org.lapwing.app.map.widget.RangeSlider;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.Overlap;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.PostgisServer;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Coordinate;

/** What users do with the window, as docs/desktop.md tells it. {@link MapWindowIT} runs these. */
enum MapScenario {
  REVIEW_PARCELS {
    @Override
    MapRobot run(Path district) throws AWTException {
      Path accepted = district.resolveSibling("known.csv");
      MapRobot user =
          new MapRobot(
              district.toString(),
              "--layer",
              "parcels",
              "--by",
              "land_use",
              "--accepted",
              accepted.toString());
      assertThat(user.frame.getTitle()).isEqualTo("parcels – Lapwing");
      Viewport whole = user.state.view.get();

      user.click(user.row(LIST, 3));
      assertThat(user.state.view.get().unit()).isLessThan(whole.unit() / 3);
      assertThat(Components.rows(user.frame, "Attributes"))
          .contains("|29|1305")
          .anyMatch(row -> row.endsWith("|utility"));
      assertThat(Components.rows(user.frame, LIST)).as("the list waits").hasSize(21);
      Coordinate shared = chosen(user).geometry().getInteriorPoint().getCoordinate();
      Point there = user.on(shared.x, shared.y);
      Color seen = new Color(user.screenshot().getRGB(there.x, there.y));
      assertThat(seen.getRed()).as("the overlap is red").isGreaterThan(2 * seen.getGreen());

      user.keys(KeyEvent.VK_A);
      assertThat(accepted).content().startsWith("id_a,id_b,area_m2,length_m,x,y\n29,1305,56.");
      assertThat(chosen(user).idA()).as("the next row").isEqualTo(1128L);
      user.keys(KeyEvent.VK_DOWN);
      assertThat(chosen(user).idA()).isEqualTo(174L);
      Coordinate garage = chosen(user).geometry().getInteriorPoint().getCoordinate();
      user.keys(KeyEvent.VK_ESCAPE);
      assertThat(user.state.view.get()).isEqualTo(whole);
      assertThat(Components.rows(user.frame, LIST)).hasSize(20);
      assertThat(Lapwing.pairs("overlaps", district, "--layer", "parcels", "--accepted", accepted))
          .hasSize(20);

      user.click(user.on(garage.x, garage.y));
      assertThat(Components.named(user.frame, JTable.class, LIST).getSelectedRow()).isEqualTo(4);
      assertThat(user.state.view.get()).isEqualTo(whole);

      user.scroll(user.on(garage.x, garage.y), -5);
      assertThat(Components.rows(user.frame, LIST))
          .hasSizeLessThan(20)
          .anyMatch(row -> row.startsWith("174|"));
      Point from = user.on(garage.x, garage.y);
      Point to = new Point(from.x + 90, from.y + 60);
      user.drag(from, to);
      assertThat(user.on(garage.x, garage.y)).isEqualTo(to);
      user.click(user.row("Classes in view", 0));
      assertThat(user.state.emphasisedClass.get()).isZero();
      user.click(user.row("Classes in view", 0));
      assertThat(user.state.emphasisedClass.get()).isNegative();
      user.click(to);
      user.keys(KeyEvent.VK_HOME);
      user.enter(Components.named(user.frame, JTextField.class, ControlNames.MIN_WIDTH), "0");
      assertThat(Components.texts(user.frame)).contains("26 overlaps");

      user.press(user.frame, "Rectangle");
      user.drag(user.on(500_000, 5_500_000), user.on(501_000, 5_501_500));
      user.enter(
          Components.named(user.window(JDialog.class), JTextField.class, "Output file"),
          "west.gpkg");
      assertThat(Layer.namesIn(district.resolveSibling("west.gpkg"))).contains("overlaps");
      MapLayer written = user.state.layers.get().get(2);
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
      cleanAfterAPreview(user);
      return user;
    }
  },

  OPEN_AND_EXPLORE_LEASES {
    @Override
    MapRobot run(Path district) throws AWTException {
      MapRobot user = new MapRobot();
      user.press(user.frame, "Open…");
      user.enter(user.fileName(), "district.gpkg");
      JDialog layers = user.window(JDialog.class);
      user.click(
          user.item(
              Components.onEventThread(() -> Components.all(layers, JList.class).findFirst())
                  .orElseThrow(),
              1));
      user.press(layers, "Open");
      assertThat(user.frame.getTitle()).isEqualTo("leases – Lapwing");
      assertThat(user.state.pairs.get().count()).isGreaterThan(75);

      user.press(user.frame, "Add a span…");
      JDialog span = user.window(JDialog.class);
      user.choose(Components.named(span, FieldComboBox.class, "From"), 2);
      user.choose(Components.named(span, FieldComboBox.class, "To"), 3);
      user.press(span, "Add");
      assertThat(Components.texts(user.frame)).contains("4 overlaps");
      user.click(user.row(LIST, 3));
      user.press(user.frame, "Accept");
      user.enter(user.fileName(), "fine.csv");
      assertThat(district.resolveSibling("fine.csv")).content().contains("\n67,68,");
      assertThat(Components.texts(user.frame)).contains("3 overlaps", "1 accepted");
      RangeSlider slider = Components.named(user.frame, RangeSlider.class, "start – end");
      user.drag(user.across(slider, 0.98), user.across(slider, 0.3));
      String range = "start,end=," + user.state.ranges.get().spanRanges().get(0).to();
      assertThat(Components.rows(user.frame, LIST))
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

      user.press(user.frame, "Depth");
      assertThat(Components.texts(user.frame)).contains("Coverage of this view");
      assertThat(Components.rows(user.frame, "Deepest places in view")).isNotEmpty();
      user.press(user.frame, ControlNames.REPORT);
      user.enter(
          Components.named(user.window(JDialog.class), JTextField.class, "Report file"),
          "deep.html");
      assertThat(district.resolveSibling("deep.html")).content().contains("leases");
      user.press(user.frame, "Overlaps");
      user.press(user.frame, "Sector");
      user.drag(user.on(500_400, 5_500_300), user.on(501_400, 5_501_300));
      assertThat(user.state.sector.get().orElseThrow().bearing()).isCloseTo(45, within(0.5));
      assertThat(Components.texts(user.frame))
          .anyMatch(text -> text.matches("[1-9]\\d* features in the sector"));
      user.keys(KeyEvent.VK_ESCAPE);
      assertThat(user.state.inSector.get()).isEmpty();
      return user;
    }
  },

  OPEN_A_DATABASE {
    @Override
    MapRobot run(Path district) throws AWTException, IOException {
      PostgisServer server = PostgisServer.shared();
      String database = server.newDatabase();
      server.load(database, district, "parcels");
      server.sql(database, "ALTER ROLE postgres PASSWORD 'sesame'");
      String url = "postgresql://postgres@127.0.0.1:" + server.port() + "/" + database;
      MapRobot user = new MapRobot();
      user.press(user.frame, "Open…");
      user.press(user.window(JDialog.class), "Database…");
      JDialog login = user.window(JDialog.class);
      JTextField address = Components.named(login, JTextField.class, "Address");
      Components.act(() -> address.setText(url));
      user.enter(Components.named(login, JTextField.class, "Password"), "sesame");
      Components.await("the layer", () -> user.state.loaded.get().isPresent());
      user.settle();
      assertThat(Components.rows(user.frame, LIST)).hasSize(21);

      user.press(user.frame, PairDialogs.FIND + "…");
      JTextField output =
          Components.named(user.window(JDialog.class), JTextField.class, "Output file");
      Components.act(() -> output.setText(url));
      user.click(user.across(output, 0.5));
      user.keys(KeyEvent.VK_ENTER);
      Components.await("the result", () -> user.state.layers.get().size() > 1);
      assertThat(server.sql(database, "SELECT count(*) FROM \"overlaps\"")).containsExactly("21");
      return user;
    }
  },

  ANSWER_REFUSALS {
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The failure is shown as a notice.
    MapRobot run(Path district) throws AWTException, IOException {
      String band = "POLYGON ((-170 0, 170 0, 170 20, -170 20, -170 0))";
      String square = "POLYGON ((0 -10, 20 -10, 20 10, 0 10, 0 -10))";
      Path file =
          new SmallLayer("EPSG:4326", "low", "high")
              .add(band, 1, 5)
              .add(square, 2, 6)
              .add(square, 9, 3)
              .writeTo(district.resolveSibling("bands.gpkg"));
      MapRobot user = new MapRobot();
      user.workspace.open(file, LayerOptions.defaults().withSpan("low", "high"));
      Components.await("the refusal", () -> !user.state.notices.shown.get().isEmpty());
      user.settle();
      user.press(user.workspace.canvas, ControlNames.READING);
      JDialog dialog = user.window(JDialog.class);
      user.choose(Components.named(dialog, JComboBox.class, ReadingOptions.LONG_EDGES), 1);
      user.press(dialog, ReadingOptions.SKIP);
      user.press(dialog, "Read again");
      Components.await("the layer", () -> user.state.loaded.get().isPresent());
      user.settle();
      assertThat(Components.rows(user.frame, LIST)).hasSize(1);
      assertThat(Components.texts(user.frame)).anyMatch(text -> text.contains("1 skipped"));

      user.press(user.frame, ControlNames.READING);
      dialog = user.window(JDialog.class);
      user.enter(Components.named(dialog, JTextField.class, ReadingOptions.CRS), "4269");
      Components.await(
          "the new CRS",
          () ->
              user.state
                  .loaded
                  .get()
                  .flatMap(loaded -> loaded.drawing().crsName())
                  .equals(Optional.of("EPSG:4269")));
      user.settle();
      assertThat(Components.rows(user.frame, LIST)).as("the other options stay").hasSize(1);

      Path sites = Files.writeString(district.resolveSibling("sites.csv"), "u,v\n5,7\n5,7\n5,7\n");
      user.workspace.open(sites, LayerOptions.defaults());
      Components.await("the refusal", () -> !user.state.notices.shown.get().isEmpty());
      user.settle();
      user.press(user.workspace.canvas, ControlNames.READING);
      user.enter(
          Components.named(user.window(JDialog.class), JTextField.class, ControlNames.GEOMETRY),
          "u,v");
      Components.await("the sites", () -> user.frame.getTitle().startsWith("sites"));
      user.settle();
      assertThat(Components.rows(user.frame, LIST)).hasSize(3);
      return user;
    }
  };

  private static final String LIST = "Overlaps in view";

  /**
   * Runs a scenario on the district in this folder, closes the window, and exits as the command
   * does.
   */
  @SuppressWarnings("CatchAndPrintStackTrace")
  public static void main(String[] arguments) {
    int exit = 1;
    try {
      MapRobot user = valueOf(arguments[0]).run(Path.of("district.gpkg").toAbsolutePath());
      assertThat(user.state.notices.shown.get()).noneMatch(n -> n.level() == Notices.Level.ERROR);
      user.click(user.row(LIST, 0));
      user.keys(KeyEvent.VK_CONTROL, KeyEvent.VK_Q);
      exit = user.exit.get(60, TimeUnit.SECONDS);
    } catch (Exception | AssertionError e) {
      e.printStackTrace();
    }
    System.exit(exit);
  }

  abstract MapRobot run(Path district) throws AWTException, IOException;

  /** Looks at a gap, and cleans all but the accepted pair and the overlaps over 10 m wide. */
  private static void cleanAfterAPreview(MapRobot user) {
    user.press(user.frame, "Gaps");
    user.click(user.row("Gaps in view", 0));
    Coordinate inside = user.state.chosen.get().gap().orElseThrow().point().getCoordinate();
    Point there = user.on(inside.x, inside.y);
    Color seen = new Color(user.screenshot().getRGB(there.x, there.y));
    assertThat(seen.getBlue()).as("the gap is blue").isGreaterThan(2 * seen.getRed());
    user.keys(KeyEvent.VK_ESCAPE);

    user.press(user.frame, "Clean…");
    user.enter(
        Components.named(
            user.window(JDialog.class), JTextField.class, ControlNames.MAX_OVERLAP_WIDTH),
        "ten");
    JDialog again = user.window(JDialog.class);
    assertThat(Components.texts(again)).anyMatch(text -> text.contains("which is no width"));
    user.enter(Components.named(again, JTextField.class, ControlNames.MAX_OVERLAP_WIDTH), "10");
    Components.await("the preview", () -> user.state.preview.get().isPresent());
    assertThat(Components.texts(user.frame)).contains("3 overlaps left to judge");
    user.press(user.frame, "Write…");
    user.press(user.window(JDialog.class), "Write");
    Components.await("the cleaned layer", () -> user.frame.getTitle().startsWith("cleaned"));
    user.settle();
    assertThat(Components.texts(user.frame)).contains("3 overlaps");
  }

  private static Overlap chosen(MapRobot user) {
    return user.state.chosen.get().pair().orElseThrow();
  }
}
