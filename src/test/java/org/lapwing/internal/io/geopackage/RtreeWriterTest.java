package org.lapwing.internal.io.geopackage;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.lapwing.internal.work.Work;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

class RtreeWriterTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "0,1000",
    "1,1000",
    "51,1000",
    "52,1000",
    "2601,9000",
    "2602,9000",
    "6000,1000",
    "103,102"
  })
  void sqliteAcceptsTheTreeAndFindsWhatAScanFinds(int count, int run) throws Exception {
    Random random = new Random(count);
    List<Envelope> boxes = Stream.generate(() -> box(random, 3)).limit(count).toList();
    try (Database database = load(boxes, run)) {
      assertThat(database.texts("SELECT rtreecheck('r')")).containsExactly("ok");
      for (int query = 0; query < 30; query++) {
        Envelope window = box(random, 9);
        assertThat(
                database.list(
                    row -> row.getInt(1),
                    "SELECT id FROM r WHERE b >= ? AND a <= ? AND d >= ? AND c <= ? ORDER BY id",
                    window.getMinX(),
                    window.getMaxX(),
                    window.getMinY(),
                    window.getMaxY()))
            .isEqualTo(
                IntStream.range(0, count)
                    .filter(i -> boxes.get(i).intersects(window))
                    .boxed()
                    .toList());
      }
    }
  }

  @Test
  void leavesOfShuffledPointsCoverTheGroundOnceForEachRun() throws Exception {
    Random random = new Random(1);
    List<Envelope> points =
        Stream.generate(() -> new Envelope(new Coordinate(random.nextFloat(), random.nextFloat())))
            .limit(20_400)
            .toList();
    try (Database database = load(points, 5_100)) {
      String leafArea =
          "SELECT (max(b) - min(a)) * (max(d) - min(c)) FROM r JOIN r_rowid ON id = r_rowid.rowid"
              + " GROUP BY nodeno";
      List<Double> areas = database.list(row -> row.getDouble(1), leafArea);
      assertThat(areas).hasSize(400);
      assertThat(areas.stream().mapToDouble(area -> area).sum()).isLessThan(4);
    }
  }

  /** On a coarse grid, at coordinates that single precision cannot hold. */
  private static Envelope box(Random random, int size) {
    int x = random.nextInt(40);
    int y = random.nextInt(40);
    return new Envelope(
        x - 20.1, x + random.nextInt(size) - 20.1, y + 0.3, y + random.nextInt(size) + 0.3);
  }

  private Database load(List<Envelope> boxes, int run) throws IOException, SQLException {
    Database database = Database.open(Files.createFile(folder.resolve("tree.db")), "mode=rw");
    database.execute("BEGIN");
    database.execute("CREATE VIRTUAL TABLE r USING rtree(id, a, b, c, d)");
    RtreeWriter writer = new RtreeWriter(RtreeTables.inserted(database, "r"), run, Work.brief());
    for (int i = 0; i < boxes.size(); i++) {
      writer.add(i, boxes.get(i));
    }
    writer.finish();
    writer.writeRoot(database, "r");
    database.execute("COMMIT");
    return database;
  }
}
