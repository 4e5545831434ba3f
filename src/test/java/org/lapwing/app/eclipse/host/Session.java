package org.lapwing.app.eclipse.host;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.jobs.IJobChangeEvent;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.core.runtime.jobs.JobChangeAdapter;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.Text;
import org.eclipse.swt.widgets.ToolBar;
import org.eclipse.swt.widgets.ToolItem;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.lapwing.Layer;
import org.lapwing.Overlaps;
import org.lapwing.app.eclipse.MapView;
import org.lapwing.model.Extent;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.WriteOptions;

/**
 * Uses the plug-in on {@code district.gpkg} in the working folder, and prints what it sees as lines
 * of {@code seen NAME=VALUE}. WorkbenchIT judges them, and the files that were written.
 */
final class Session implements Runnable {
  private static final String DISTRICT = "district.gpkg";
  private static final String WEST = "500000,5500000,501000,5501500";
  private static final LayerOptions PARCELS = LayerOptions.defaults().withName("parcels");

  @Override
  public void run() {
    try {
      useTheApi();
      giveEveryParameter();
      answerQuestions();
      answerARefusal();
      cancel();
      useTheMap();
    } catch (Throwable e) {
      e.printStackTrace();
      Runtime.getRuntime().halt(1);
    }
    User.begin(PlatformUI.getWorkbench()::close);
  }

  private static void useTheApi() {
    try (Layer parcels = Layer.open(Path.of(DISTRICT), PARCELS)) {
      SimpleFeatureCollection overlaps =
          Overlaps.of(parcels, OverlapOptions.defaults())
              .in(Extent.of(8, 49, 10, 50).withCrs("EPSG:4326"))
              .toFeatureCollections(WriteOptions.defaults())
              .get("overlaps");
      see("api", overlaps.size() + " " + overlaps.getSchema().getTypeName());
    }
  }

  private static void giveEveryParameter() throws Exception {
    see("given", finish(execute(everyParameter("given.gpkg"))).getMessage());

    finish(execute(everyParameter("given.gpkg")));
    Shell error = User.dialog("Problem Occurred");
    see(
        "error",
        User.now(() -> User.all(Label.class, error).map(Label::getText).collect(joining(" "))));
    User.press(error, "OK");
  }

  private static void answerQuestions() throws Exception {
    CompletableFuture<Job> job = execute(Map.of("file", DISTRICT, "output", "asked.shp"));
    Shell layers = User.dialog("Choose a Layer");
    type(layers, "parcels");
    // The list is filtered in the background.
    while (!User.now(() -> selection(layers)).equals("parcels")) {
      Thread.sleep(50);
    }
    User.press(layers, "OK");
    Shell extent = User.dialog("Choose an Extent");
    type(extent, WEST);
    User.press(extent, "OK");
    finish(job);
  }

  /** The first call is asked for the CRS, and the second gives it. */
  private static void answerARefusal() throws Exception {
    CompletableFuture<Job> job =
        execute(Map.of("file", "misstated.shp", "output", "answered.gpkg"));
    User.press(User.dialog("Choose an Extent"), "OK");
    Shell reading = User.dialog("Reading Options");
    type(reading, "EPSG:25832");
    User.press(reading, "Try Again");
    see("answered", finish(job).getMessage());
    job =
        execute(
            Map.of("file", "misstated.shp", "crs", "25832", "extent", "", "output", "told.gpkg"));
    see("told", finish(job).getMessage());
  }

  private static void cancel() throws InterruptedException {
    IJobChangeListener canceller =
        new JobChangeAdapter() {
          @Override
          public void running(IJobChangeEvent event) {
            if (event.getJob().getName().startsWith("Find Overlapping")) {
              event.getJob().cancel();
            }
          }
        };
    Job.getJobManager().addJobChangeListener(canceller);
    see("cancelled", finish(execute(everyParameter("cancelled.gpkg"))).matches(IStatus.CANCEL));
    Job.getJobManager().removeJobChangeListener(canceller);
  }

  private static void useTheMap() throws InterruptedException {
    MapView map =
        User.now(
            () -> {
              MenuItem[] items = User.menu("Lapwing");
              see("menu", Arrays.stream(items).map(MenuItem::getText).collect(joining("|")));
              items[0].notifyListeners(SWT.Selection, new Event());
              return (MapView) User.window().getActivePage().findView(MapView.ID);
            });
    map.open(Path.of(DISTRICT), PARCELS).join();
    see("mapped", finish(execute(Map.of("output", "mapped.gpkg"))).getMessage());
    see(
        "toolbar",
        User.now(
            () ->
                User.all(ToolBar.class, User.window().getShell())
                    .flatMap(bar -> Arrays.stream(bar.getItems()))
                    .filter(item -> item.getImage() != null)
                    .map(ToolItem::getToolTipText)
                    .collect(joining("|"))));
    String photograph = System.getenv("LAPWING_SCREENSHOT");
    if (photograph != null) {
      Thread.sleep(5000);
      User.photograph(Path.of(photograph));
    }
  }

  private static Map<String, String> everyParameter(String output) {
    return Map.of("file", DISTRICT, "layer", "parcels", "extent", WEST, "output", output);
  }

  private static CompletableFuture<Job> execute(Map<String, String> parameters) {
    return User.begin(
        () -> {
          Command command =
              User.window()
                  .getService(ICommandService.class)
                  .getCommand("org.lapwing.findOverlaps");
          return (Job)
              User.window()
                  .getService(IHandlerService.class)
                  .executeCommand(ParameterizedCommand.generateCommand(command, parameters), null);
        });
  }

  private static IStatus finish(CompletableFuture<Job> scheduled) throws InterruptedException {
    Job job = scheduled.join();
    job.join();
    return job.getResult();
  }

  private static void type(Shell dialog, String text) {
    User.now(
        () -> {
          User.all(Text.class, dialog).findFirst().orElseThrow().setText(text);
          return null;
        });
  }

  private static String selection(Shell dialog) {
    return User.all(Table.class, dialog)
        .flatMap(table -> Arrays.stream(table.getSelection()))
        .map(row -> row.getText())
        .collect(joining());
  }

  private static void see(String name, Object value) {
    System.out.println("seen " + name + "=" + value.toString().replace('\n', ' '));
  }
}
