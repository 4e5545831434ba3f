package org.lapwing.benchmark.digests;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.benchmark.files.Measured;
import org.lapwing.benchmark.files.Synthetic;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.io.Formats;
import org.lapwing.internal.io.file.ExitCleanup;
import org.lapwing.internal.io.spi.Destination;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.util.AffineTransformation;

/**
 * The command {@code bin/benchmark digests [FEATURES [FOLDER]]}. It keeps its layers in the folder,
 * if one is given. It exits with 1 if Lapwing and GeoPandas give different answers.
 */
public final class Run {
  private static final Path HOME = Path.of(System.getProperty("lapwing.home", "")).toAbsolutePath();
  private static final String PYTHON =
      System.getenv().getOrDefault("LAPWING_GEOPANDAS_PYTHON", "python3");
  private static final Path PEER = HOME.resolve("src/test/python/peers/geopandas_digests_peer.py");

  /** A run of under so many seconds is made three times. */
  private static final double SHORT = 15;

  private final Path folder;
  private boolean agreed = true;

  private Run(Path folder) {
    this.folder = folder;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    if (!Files.isExecutable(Measured.TIME)) {
      System.err.println("Measuring memory needs GNU time: apt-get install time");
      System.exit(2);
    }
    Run run =
        new Run(
            args.length > 1
                ? Path.of(args[1])
                : ExitCleanup.create(() -> Files.createTempDirectory("lapwing")));
    run.all(args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000);
    System.exit(run.agreed ? 0 : 1);
  }

  private void all(int size) throws IOException, InterruptedException {
    Path sites = written("sites", size, GeometryType.POINT, () -> sites(size));
    Path buildings = written("buildings", size, GeometryType.POLYGON, () -> buildings(size));
    Path fires =
        written(
            "fires", size / 10, GeometryType.POLYGON, () -> Synthetic.FIRES.polygons(size / 10));
    // The launcher builds its class archive on the first run.
    Measured.run(lapwing(fires, "--count"), "2g", folder);
    System.out.println(
        "| Task | Program | Time | CPU | Peak memory | Time over Lapwing's | Rows |");
    System.out.println("|---|---|--:|--:|--:|--:|--:|");
    compare(
        "`--distance 1 --groups`, %,d points".formatted(size),
        2,
        lapwing(sites, "--distance", 1, "--groups", "--format", "csv"),
        List.of(PYTHON, PEER, "groups", sites, 1));
    compare(
        "`--per-feature`, %,d buildings against %,d fires".formatted(size, size / 10),
        4,
        lapwing(buildings, fires, "--per-feature", "--min-width", 0, "--format", "csv"),
        List.of(PYTHON, PEER, "shares", buildings, fires));
  }

  /** The programs take turns, so that a slow minute of the machine's falls on both. */
  private void compare(String task, int columns, List<Object> ours, List<Object> theirs)
      throws IOException, InterruptedException {
    List<Measured> lapwing = new ArrayList<>();
    List<Measured> peer = new ArrayList<>();
    for (int round = 0; round < 3; round++) {
      lapwing.add(Measured.run(ours, "2g", folder));
      if (peer.isEmpty() || peer.get(0).seconds() < SHORT) {
        peer.add(Measured.run(theirs, "2g", folder));
      }
    }
    print(task, "Lapwing", median(lapwing), median(lapwing));
    print("", "GeoPandas", median(peer), median(lapwing));
    if (!agree(lapwing.get(0).out(), peer.get(0).out(), columns)) {
      System.err.println("The answers differ: " + task);
      agreed = false;
    }
  }

  private static void print(String task, String program, Measured run, Measured first) {
    System.out.printf(
        Locale.ROOT,
        "| %s | %s | %.2f s | %.2f s | %,d MB | %.1f× | %,d |%n",
        task,
        program,
        run.seconds(),
        run.cpuSeconds(),
        run.peakBytes() / 1_000_000,
        run.seconds() / first.seconds(),
        run.out().lines().count() - 1);
  }

  /** Compares the first columns of two tables of numbers. */
  private static boolean agree(String ours, String theirs, int columns) {
    Iterator<String> others = theirs.lines().skip(1).iterator();
    return ours.lines()
            .skip(1)
            .allMatch(
                line ->
                    others.hasNext() && agree(line.split(","), others.next().split(","), columns))
        && !others.hasNext();
  }

  private static boolean agree(String[] ours, String[] theirs, int columns) {
    return IntStream.range(0, columns)
        .allMatch(
            at -> Math.abs(Double.parseDouble(ours[at]) - Double.parseDouble(theirs[at])) < 1e-4);
  }

  /**
   * Sites at random, 30 m apart on average. One in ten is an earlier one, recorded again decimetres
   * away.
   */
  private static Stream<Point> sites(int count) {
    Random random = new Random(count);
    Envelope bounds = Synthetic.PARCELS.bounds(count);
    Coordinate[] sites = new Coordinate[count];
    for (int i = 0; i < count; i++) {
      Coordinate earlier = i > 0 && random.nextInt(10) == 0 ? sites[random.nextInt(i)] : null;
      sites[i] =
          earlier != null
              ? new Coordinate(
                  earlier.x + 0.3 * random.nextGaussian(), earlier.y + 0.3 * random.nextGaussian())
              : new Coordinate(
                  random.nextDouble(bounds.getMinX(), bounds.getMaxX()),
                  random.nextDouble(bounds.getMinY(), bounds.getMaxY()));
    }
    return Arrays.stream(sites).map(Jts.FACTORY::createPoint);
  }

  /** Buildings that are spread over the ground of a tenth as many fires. */
  private static Stream<Geometry> buildings(int count) {
    Envelope town = Synthetic.BUILDINGS.bounds(count);
    double spread = Synthetic.FIRES.bounds(count / 10).getWidth() / town.getWidth() - 1;
    return Synthetic.BUILDINGS
        .polygons(count)
        .map(
            building -> {
              Coordinate centre = building.getEnvelopeInternal().centre();
              return AffineTransformation.translationInstance(
                      spread * (centre.x - town.getMinX()), spread * (centre.y - town.getMinY()))
                  .transform(building);
            });
  }

  private Path written(
      String name, int count, GeometryType type, Supplier<Stream<? extends Geometry>> shapes) {
    Path file = folder.resolve(name + "-" + count + ".gpkg");
    if (!Files.exists(file)) {
      try (Output output =
          Formats.create(new Destination(file, List.of(name), false, System.err::println))) {
        TableWriter writer =
            output.create(new Schema(name, type, Crs.parse("EPSG:25832"), List.of()));
        shapes.get().forEach(shape -> writer.write(shape, new Object[0]));
        output.commit();
      }
    }
    return file;
  }

  private static List<Object> lapwing(Object... arguments) {
    return Stream.concat(Stream.of(HOME.resolve("bin/lapwing"), "overlaps"), Stream.of(arguments))
        .toList();
  }

  private static Measured median(List<Measured> runs) {
    return runs.stream()
        .sorted(Comparator.comparingDouble(Measured::seconds))
        .toList()
        .get(runs.size() / 2);
  }
}
