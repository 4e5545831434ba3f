package org.lapwing.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.internal.geom.Jts;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.Proj;
import org.locationtech.jts.geom.Coordinate;

/** Layers on which tiles could change the answer, and calls that must be refused. */
class HardCasesIT {
  /**
   * Types that Lapwing's own writer never makes, in folders that are partitions, with damaged
   * geometries.
   */
  private static final String ARROW =
      """
      import datetime as dt, decimal, json, os, struct, sys
      import pyarrow as pa, pyarrow.parquet as pq
      def box(x):
          return struct.pack('<BIII10d', 1, 3, 1, 5, x, 0, x + .15, 0, x + .15, 1, x, 1, x, 0)
      def write(path, first, edges='planar', **more):
          ns = range(first, first + 12)
          time = dt.datetime(1500, 1, 2, 3, 4, 5, 6)
          table = pa.table(dict(
              id=pa.array([None if n == 3 else n // 2 for n in ns], pa.uint32()),
              shape=[{5: box(.5)[:30], 17: b'junk', 18: b'', 19: None}.get(n, box(n / 10)) for n in ns],
              names=[{'primary': f'é{n}', 'Primary': n} if n % 3 else None for n in ns],
              sources=[[{'set': 'osm', 'at': time, 'share': .1}, None] for n in ns],
              tags=pa.array([[('k', n)] for n in ns], pa.map_(pa.string(), pa.int16())),
              single=pa.array([n / 10 for n in ns], pa.float32()),
              price=[decimal.Decimal(n) / 4 for n in ns],
              wider=[n if first else n / 2 for n in ns],
              day=[dt.date(1500, 1, 1 + n) for n in ns],
              local=[time + dt.timedelta(hours=n // 3) for n in ns],
              zoned=pa.array([time if first else None for n in ns], pa.timestamp('us', 'UTC')),
              nanos=pa.array([10**18 + 1000 * n for n in ns], pa.timestamp('ns')),
              flag=[n % 2 == 0 for n in ns], blob=[bytes([n]) for n in ns], **more))
          geo = dict(version='1.1.0', primary_column='shape',
                     columns={'shape': dict(encoding='WKB', geometry_types=[], edges=edges)})
          path = os.path.join(sys.argv[1], path)
          os.makedirs(os.path.dirname(path), exist_ok=True)
          pq.write_table(table.replace_schema_metadata({'geo': json.dumps(geo)}), path, row_group_size=5)
      write('types.parquet/year=2024/code=01/a.parquet', 0)
      write('types.parquet/year=2023/code=a%20b/b', 12, extra=['x'] * 12)
      write('sphere.parquet/a.parquet', 0, 'spherical')
      write('clock.parquet/a.parquet', 0, clock=pa.array([bytes(16)] * 12, pa.uuid()))
      write('huge.parquet/a.parquet', 0, huge=pa.array([2**63] * 12, pa.uint64()))
      """;

  private static final String OPEN_IN_ARROW =
      """
      import glob, json, sys, pyarrow.parquet as pq
      for part in map(pq.ParquetFile, glob.glob(sys.argv[1] + '/*.parquet')):
          crs = json.loads(part.metadata.metadata[b'geo'])['columns']['geometry']['crs']
          print(part.read().num_rows, crs['id']['code'], sep=chr(9))
      """;

  @TempDir static Path folder;
  private static Cluster cluster;

  @BeforeAll
  static void start() throws IOException {
    cluster = new Cluster(folder);
    write("lots", "EPSG:25832", Inputs.lattice(200, 500_000, 5_400_000, 10));
  }

  @AfterAll
  static void stop() throws IOException {
    if (cluster != null) {
      cluster.close();
    }
  }

  @SafeVarargs
  private static void write(String name, String crs, Stream<String>... rows) throws IOException {
    Inputs.write(
        folder.resolve(name + ".parquet"), crs, List.of(), Stream.of(rows).flatMap(some -> some));
  }

  /** A row of boxes, each of which overlaps the next, with a start and an end. */
  private static void writeSpans(String name, IntFunction<String> span) throws IOException {
    Inputs.write(
        folder.resolve(name + ".parquet"),
        "EPSG:25832",
        List.of("start", "end"),
        IntStream.range(0, 60)
            .mapToObj(n -> Inputs.box(500_000 + 10 * n, 5_400_000, 15, 10) + "|" + span.apply(n)));
  }

  private static void agrees(String call, int tileSize) throws IOException {
    assertThat(cluster.agrees(folder, call, tileSize).tiles()).isGreaterThan(2);
  }

  private static Cluster.Reply call(String call) throws IOException {
    return cluster.call(Lapwing.words(call, folder));
  }

  /** The refusal must be one line, and leave nothing behind. */
  private static Cluster.Reply refused(String call, String words) throws IOException {
    String[] before = folder.toFile().list();
    Cluster.Reply reply = call(call);
    assertThat(reply.exit()).as(reply.said()).isEqualTo(2);
    assertThat(reply.said()).hasLineCount(1).contains(words).doesNotContain("secret");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder(before);
    return reply;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "--relation intersect",
        "--distance 10",
        "--kind contains",
        "--min-area 150 --min-pct 40",
        "--where 'IN (3, 4, 5) OR BBOX(geometry, 500000, 5400000, 500200, 5400200)'"
      })
  void pairsOnTheEdgesOfTilesComeOnce(String options) throws IOException {
    agrees("lots.parquet --id n " + options, 15);
  }

  @Test
  void featuresMaySpanEveryTile() throws IOException {
    write(
        "giants",
        "EPSG:25832",
        Inputs.lattice(300, 500_000, 5_400_000, 10),
        Stream.of(
            Inputs.box(499_000, 5_399_000, 3000, 3000),
            Inputs.box(499_000, 5_399_000, 3000, 3000),
            Inputs.box(499_500, 5_399_500, 3000, 3000),
            "POLYGON((499000 5399000,502000 5402000,502000 5399000,499000 5402000,499000 5399000))"));
    agrees("giants.parquet --id n", 25);
  }

  @Test
  void aStackIsNotCut() throws IOException {
    write(
        "stack",
        "EPSG:25832",
        Inputs.lattice(100, 500_000, 5_400_000, 10),
        IntStream.range(0, 150)
            .mapToObj(n -> Inputs.box(500_100 + n % 50 / 64.0, 5_400_100, 8, 8)));
    assertThat(cluster.agrees(folder, "stack.parquet --id n", 10).tiles()).isLessThan(15);
  }

  /** Its rows would take several times an executor's gigabyte. */
  @Test
  void theRowsOfAStackStream() throws IOException {
    write(
        "copies",
        "EPSG:25832",
        Stream.generate(() -> Inputs.box(500_000, 5_400_000, 8, 8)).limit(3500));
    assertThat(call("overlaps copies.parquet --id n --tile-size 10 -o copies.out").said())
        .contains("overlaps (6,123,250 rows)", "1 tile,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "--relation intersect", "--distance 60000", "--min-width 0"})
  void theAntimeridianAndThePolesAreNoEdges(String options) throws IOException {
    write(
        "globe",
        "EPSG:4326",
        Inputs.lattice(40, 177, 0, 0.5),
        Inputs.lattice(41, -183, 0, 0.5),
        Inputs.lattice(30, 0, 0, 0.5),
        IntStream.range(0, 12).mapToObj(n -> "POINT(%d 89.9)".formatted(30 * n - 180)),
        Stream.of(
            "POINT(180 -9)",
            "POINT(-180 -9)",
            "POINT(179.9 -20)",
            "POINT(-179.9 -20)",
            "LINESTRING(180 -12,180 -10)",
            "LINESTRING(-180 -11,-180 -10)",
            Inputs.box(179, -30, 1, 1),
            Inputs.box(-180, -30, 1, 1),
            Inputs.box(179, -40, 1.0000005, 1),
            Inputs.box(-180, -40, 1, 1),
            "POLYGON((179 1,-179 1,-179 2,179 2,179 1))",
            Inputs.box(-180, 89, 360, 1),
            Inputs.box(360, 0, 2, 2)));
    agrees("globe.parquet --id n " + options, 10);
  }

  /**
   * Which features have too many partners to be listed differs between a tile and the whole layer.
   */
  @Test
  void crowdedShapesAreMeasuredToTheSameBits() throws IOException {
    Random random = new Random(1);
    write(
        "crowd",
        "EPSG:25832",
        Stream.generate(
                () ->
                    Jts.FACTORY
                        .createPoint(
                            new Coordinate(
                                500_000 + random.nextDouble(1500),
                                5_400_000 + random.nextDouble(1500)))
                        .buffer(Math.pow(150, random.nextDouble()), 1 + random.nextInt(4))
                        .toText())
            .limit(1200));
    agrees("crowd.parquet --id n", 40);
  }

  @Test
  void anEmptyLayerGivesAnEmptyResult() throws IOException {
    write("empty", "EPSG:25832");
    assertThat(call("overlaps empty.parquet lots.parquet --id n -o empty.out --quiet"))
        .returns(0, Cluster.Reply::exit)
        .returns("", Cluster.Reply::said);
    assertThat(Results.rows(folder.resolve("empty.out"))).isEmpty();
  }

  @Test
  void theWholeLayersBoxDecidesTheSurface() throws IOException {
    write(
        "wide",
        "EPSG:25832",
        Inputs.lattice(100, 500_000, 5_400_000, 10),
        Stream.of(Inputs.box(1_900_000, 5_400_000, 9, 9)));
    assertThat(
            cluster.agrees(folder, "wide.parquet --id n --where 'n > 1' --distance 10", 15).said())
        .contains("on the ellipsoid");
  }

  @Test
  void theSecondLayerMayHaveAnotherCrs() throws IOException {
    write(
        "degrees",
        "EPSG:4326",
        Inputs.lattice(100, 9, 48.753, 0.0002),
        Stream.of("", "POLYGON((100 0,101 1,101 0,100 1,100 0))", Inputs.box(-60, -60, 140, 140)));
    agrees("lots.parquet degrees.parquet --id n --id-b n", 25);
    agrees("degrees.parquet lots.parquet --id n --distance 5", 25);
    agrees(
        "lots.parquet degrees.parquet --id n --crs-b EPSG:4230 --where \"strLength('ab') = 2\"",
        25);
  }

  @Test
  void projectionsThatGeoToolsComputesWorkToo() throws IOException {
    write("prague", "EPSG:5514", Inputs.lattice(100, -743_000, -1_043_000, 10));
    write("beside", "EPSG:4326", Inputs.lattice(101, 14.4178, 50.0872, 0.0002));
    agrees("prague.parquet beside.parquet --id n --id-b n", 25);
  }

  @Test
  void oneValueSettlesTheSpellingOfAllTiles() throws IOException {
    writeSpans(
        "days",
        n -> n == 59 ? "13/01/2024|" : "0%d/02/2024|0%d/03/2024".formatted(1 + n % 3, 1 + n % 5));
    agrees("days.parquet --id n --span start,end", 8);
    agrees("days.parquet --id n --span start --inclusive-end --distance 20", 8);
    refused(
        "overlaps days.parquet --id n --span start,end --where 'n > 1' -o no.out",
        "no other value shows which");
    writeSpans("years", n -> n == 0 ? "2020-01-01T10:00Z|" : "2020|2024");
    agrees("years.parquet --id n --span start,end=2020-06-01,2021", 8);
    writeSpans("commas", n -> n == 0 ? "0,5|9" : "1,250|2,500");
    agrees("commas.parquet --id n --span start,end", 8);
  }

  @Test
  void anUnreadableSpanIsRefusedUnlessItMayBeSkipped() throws IOException {
    writeSpans("remarks", n -> n < 30 ? "soon|" : "2020-01-01|");
    agrees("remarks.parquet --id n --span start,end --skip-unreadable", 8);
    refused(
        "overlaps remarks.parquet --id n --span start,end --tile-size 8 -o no.out",
        "--skip-unreadable");
    refused(
        "overlaps remarks.parquet --id n --span start --where 'n > 30' --skip-unreadable -o no.out",
        "neither is any other");
  }

  @Test
  void someTilesMayLackZ() throws IOException {
    write(
        "floors",
        "EPSG:25832",
        Inputs.lattice(60, 500_000, 5_400_000, 10),
        IntStream.range(0, 9)
            .mapToObj(
                n -> "LINESTRING Z(500000 5400005 %d,500020 5400005 %d)".formatted(n, n + 2)));
    agrees("floors.parquet --id n --span @z", 8);
    refused("overlaps lots.parquet --id n --span @z -o no.out", "has no Z values");
  }

  @Test
  void attributesAndDamageAreReadAsOnTheCommandLine() throws IOException {
    Proj.rows(ARROW, folder);
    agrees("types.parquet --id id", 5);
    agrees(
        "types.parquet --id local --span local --where 'single > 0.1 AND year > 0' --keep=names.primary",
        4);
    agrees("types.parquet sphere.parquet --id id --id-b day --same flag", 5);
    agrees("clock.parquet --id id --keep price", 3);
    assertThat(refused("overlaps clock.parquet --id id -o no.out", "clock").jobs()).isZero();
    refused("overlaps huge.parquet --id id -o no.out", "9223372036854775808 does not fit");
  }

  @Test
  void whatIsInDoubtIsRefused() throws IOException {
    refused("overlaps lots.parquet --id n --crs EPSG:4326 -o no.out", "cannot be in EPSG:4326");
    write("tiny", "EPSG:25832", Inputs.lattice(30, 9, 48, 0.001));
    refused("overlaps tiny.parquet --id n -o no.out", "look like degrees");
    write(
        "long", "EPSG:4326", Inputs.lattice(60, 165, 0, 1), Stream.of(Inputs.box(-170, 0, 340, 5)));
    refused("overlaps long.parquet --id n -o no.out", "--long-edges");
    agrees("long.parquet --id n --long-edges short", 10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      overlaps lots.parquet -o no.out; --id
      overlaps lots.parquet --id n; -o FOLDER
      gaps lots.parquet --id n -o no.out; the call is: overlaps
      overlaps none.parquet --id n -o no.out; no such file
      overlaps spark.log --id n -o no.out; holds no Parquet file
      overlaps lots.parquet --id nope -o no.out; nope
      overlaps lots.parquet lots.parquet --id n --id-b nope -o no.out; --id-b
      overlaps lots.parquet --id n --id-b n -o no.out; second layer
      overlaps lots.parquet --id n --where 'nope = 1' -o no.out; nope
      overlaps lots.parquet --id n --where 'n = = 1' -o no.out; filter
      overlaps lots.parquet --id n --same nope -o no.out; nope
      overlaps lots.parquet --id n --span nope -o no.out; nope
      overlaps lots.parquet --id n --span n=5,1 -o no.out; reversed
      overlaps lots.parquet --id n --keep nope -o no.out; nope
      overlaps lots.parquet --id n --geometry nope -o no.out; nope
      overlaps lots.parquet --id n --kind near -o no.out; --distance
      overlaps lots.parquet --id n --min-pct 101 -o no.out; --min-pct
      overlaps lots.parquet --id n --min-width wide -o no.out; --min-width
      overlaps lots.parquet --id n --long-edges short -o no.out; no effect
      overlaps lots.parquet --id n --tile-size 0 -o no.out; at least 1
      overlaps lots.parquet --id n --groups -o no.out; no option --groups on Spark
      overlaps lots.parquet --id n --extent=0,0,1,1 -o no.out; no option --extent on Spark
      overlaps lots.parquet --id n -o lots.parquet --overwrite; the input
      overlaps lots.parquet --id n -o spark.log --overwrite; no earlier result
      overlaps nofs://me:secret/x@bucket/in --id n -o no.out; password
      overlaps lots.parquet --id n --output=nofs://bucket/out?sig=secret; password
      overlaps nofs://bucket/in --id n -o no.out; nofs
      """)
  void aWrongCallIsRefusedBeforeAnyJob(String call, String words) throws IOException {
    assertThat(refused(call, words).jobs()).isZero();
  }

  @Test
  void onlyAnEarlierResultIsReplaced() throws IOException {
    write("faulty", "EPSG:25832", Inputs.lattice(30, 500_000, 5_400_000, 10), Stream.of(""));
    String call = "overlaps faulty.parquet --id n -o again.out ";
    Path out = folder.resolve("again.out");
    assertThat(call(call + "--tile-size 8").exit()).isZero();
    List<String> first = Results.rows(out);
    refused(call, "--overwrite");
    refused(call + "--overwrite --crs EPSG:4326", "cannot be in");
    refused(
        "overlaps faulty.parquet --id n -o " + folder.resolve("faulty.parquet/in"), "the input");
    assertThat(Results.rows(out)).isNotEmpty().isEqualTo(first);
    List<String[]> inArrow = Proj.rows(OPEN_IN_ARROW, out);
    assertThat(inArrow).allMatch(part -> part[1].equals("25832"));
    assertThat(inArrow.stream().mapToInt(part -> Integer.parseInt(part[0])).sum())
        .isEqualTo(first.size());

    assertThat(call(call + "--overwrite --where 'n < 0'").exit()).isZero();
    assertThat(Results.rows(out)).isEmpty();
    assertThat(folder.resolve("again.out_problems")).doesNotExist();

    Files.writeString(out.resolve("notes.txt"), "mine");
    refused(call + "--overwrite", "no earlier result");
  }
}
