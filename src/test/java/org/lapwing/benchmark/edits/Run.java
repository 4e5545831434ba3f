package org.lapwing.benchmark.edits;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.lapwing.benchmark.files.Synthetic;
import org.lapwing.internal.io.file.ExitCleanup;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.AffineTransformation;
import org.locationtech.jts.io.WKBWriter;

/**
 * The command {@code bin/benchmark edits [PARCELS [EDITS]]}. It talks to {@code lapwing serve} as
 * the QGIS panel does. Each edit moves a random parcel by up to a metre, and the find after it asks
 * about a view of 500 by 300 m round that parcel. It fails if a find misses the moved parcel.
 */
public final class Run {
  private static final int TIMED = 200;
  private static final Path LAUNCHER =
      Path.of(System.getProperty("lapwing.home", ""), "bin/lapwing");

  private final List<Polygon> parcels;
  private final Writer requests;
  private final BufferedReader replies;
  private final Random random = new Random(1);
  private int id;

  private Run(List<Polygon> parcels, Process server) {
    this.parcels = parcels;
    requests = server.outputWriter(UTF_8);
    replies = server.inputReader(UTF_8);
  }

  public static void main(String[] args) throws IOException {
    int size = args.length > 0 ? Integer.parseInt(args[0]) : 1_000_000;
    int edits = args.length > 1 ? Integer.parseInt(args[1]) : size / 10;
    Path file = ExitCleanup.create(() -> Files.createTempDirectory("lapwing")).resolve("p.gpkg");
    Synthetic.PARCELS.write(file, size);
    List<Polygon> parcels = Synthetic.PARCELS.polygons(size).toList();
    System.out.println(
        "| Kept up to date | Open | Edits before | Edit and find, median | 99th percentile | Open over the median |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    for (String more : List.of("", "\"--gaps\",")) {
      Process server =
          new ProcessBuilder(LAUNCHER.toString(), "serve")
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try {
        new Run(parcels, server).measure(file, more, edits);
      } finally {
        server.destroy();
      }
    }
  }

  private void measure(Path file, String more, int edits) throws IOException {
    send("\"find\":[]", "error");
    long start = System.nanoTime();
    send("\"open\":[" + more + "\"" + file + "\"]", "opened");
    double open = (System.nanoTime() - start) / 1e6;
    for (int before : new int[] {0, edits}) {
      for (int edit = 0; edit < before; edit++) {
        move(random.nextInt(parcels.size()));
      }
      double[] millis = new double[TIMED];
      for (int edit = 0; edit < TIMED; edit++) {
        millis[edit] = moveAndFind(random.nextInt(parcels.size()));
      }
      Arrays.sort(millis);
      System.out.printf(
          Locale.ROOT,
          "| %s | %.1f s | %,d | %.1f ms | %.1f ms | %,.0f |%n",
          more.isEmpty() ? "Overlaps" : "Overlaps and gaps",
          open / 1000,
          before,
          millis[TIMED / 2],
          millis[TIMED * 99 / 100],
          open / millis[TIMED / 2]);
    }
  }

  private double moveAndFind(int parcel) throws IOException {
    Envelope view = parcels.get(parcel).getEnvelopeInternal();
    view.expandBy(235, 135);
    double[] ends = {view.getMinX(), view.getMinY(), view.getMaxX(), view.getMaxY()};
    long start = System.nanoTime();
    move(parcel);
    String reply = send("\"find\":" + Arrays.toString(ends), "rows");
    double millis = (System.nanoTime() - start) / 1e6;
    if (!reply.contains(":" + (parcel + 1) + ",")) {
      throw new IllegalStateException("Parcel " + (parcel + 1) + " is in no pair: " + reply);
    }
    return millis;
  }

  private void move(int parcel) throws IOException {
    Geometry moved =
        AffineTransformation.translationInstance(
                random.nextDouble(0.1, 1), random.nextDouble(-1, 1))
            .transform(parcels.get(parcel));
    String wkb = WKBWriter.toHex(new WKBWriter().write(moved));
    send("\"edit\":[{\"feature\":" + (parcel + 1) + ",\"wkb\":\"" + wkb + "\"}]", "edited");
  }

  /** Sends a request, and returns its last reply, which must have the given member. */
  private String send(String members, String expected) throws IOException {
    requests.append("{\"id\":").append(String.valueOf(++id)).append("," + members + "}\n").flush();
    String reply = replies.readLine();
    while (reply != null && reply.contains("\"progress\":")) {
      reply = replies.readLine();
    }
    if (reply == null || !reply.contains("\"" + expected + "\":")) {
      throw new IOException("The server replied " + reply);
    }
    return reply;
  }
}
