package org.lapwing.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.app.report.Flags;
import org.lapwing.testing.Lapwing;
import org.lapwing.testing.SmallLayer;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.WKBWriter;

/** Edits, fixes and acceptances on the sample parcels, far from which some squares are drawn. */
class EditingServerTest {
  private static final String THERE = "'find':[509000,5509000,511000,5511000]";

  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final Server server =
      new Server(
          line -> {
            if (!line.contains("\"progress\":")) {
              lines.add(line.replace('"', '\''));
            }
          },
          Flags::worded);

  @TempDir Path folder;

  @AfterEach
  void close() {
    server.close();
  }

  @Test
  void anEditAddsReplacesAndDeletesUnderAnyId() throws InterruptedException {
    open("");
    assertThat(ask(edit(box(-1, 0, 0, 10, 10), box(-2, 5, 0, 15, 10))))
        .isEqualTo("{'id':1,'edited':2}");
    assertThat(ask(THERE)).contains("'pairs':1,", "'area_m2':50", "'x':510007.5,'y':5510005");
    ask(edit(box(-2, 8, 0, 15, 10)));
    assertThat(ask(THERE)).contains("'pairs':1,", "'area_m2':20");
    assertThat(ask(edit("{'feature':-1,'wkb':null}", "{'feature':-9,'wkb':null}")))
        .contains("'edited':2");
    assertThat(ask("'find':[]")).contains("'pairs':21,");
  }

  @Test
  void aLayerThatOpensFromItsSavedIndexTakesEditsOfAnyFeature() throws InterruptedException {
    Path file =
        SmallLayer.metric()
            .add(SmallLayer.box(0, 0, 10, 10))
            .add(SmallLayer.box(5, 0, 15, 10))
            .add(SmallLayer.box(10_000, 10_000, 10_010, 10_010))
            .writeTo(folder.resolve("lots.gpkg"));
    Lapwing.ok("index", file);
    assertThat(ask("'open':['" + file + "']")).contains("'opened':true");
    assertThat(ask("'find':[]")).contains("'pairs':1,");
    ask(edit(box(-1, 0, 0, 5, 5)));
    assertThat(ask("'find':[]")).contains("'pairs':2,");
  }

  @Test
  void noEditIsDroppedByTheFindsRoundIt() throws InterruptedException {
    open("");
    for (int n = 1; n <= 20; n++) {
      send(edit(box(-n, 0, 0, n, 1)));
      send(THERE);
    }
    List<String> replies = new ArrayList<>();
    while (replies.size() < 40) {
      replies.add(lines.poll(1, TimeUnit.MINUTES));
    }
    assertThat(replies).filteredOn(line -> line.contains("'edited':1")).hasSize(20);
    assertThat(replies.get(39)).contains("'pairs':190,");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'feature':-3,'wkb':'0103'}",
        "{'feature':-3,'wkb':'xyz'}",
        "{'feature':-3,'wkb':''}",
        "{'feature':-3}",
        "{'wkb':null}",
        "7",
        "{'feature':-3,'wkb':null,'values':{'colour':1}}",
        "{'feature':-3,'wkb':null,'values':{'a':[]}}"
      })
  void aRefusedEditChangesNothing(String wrong) throws InterruptedException {
    open("'--gaps',");
    assertThat(ask(edit(box(-1, 0, 0, 10, 10), box(-2, 5, 0, 15, 10), wrong)))
        .contains("'error':")
        .doesNotContain("Unexpected");
    assertThat(ask(THERE)).contains("'pairs':0,");
  }

  @Test
  void findsGapsAndClassesAndDotsTheRowsThatItLeavesOut() throws InterruptedException {
    open("'--gaps','--by=parcel_no',");
    ask(edit(frame()));
    assertThat(ask(THERE))
        .contains(
            "'gaps':[{'area_m2':100", "'features':[-", "'classes':[{'class':null,'count':4}]");
    Request dots =
        Request.parse(ask("'find':[],'limit':2,'dot_spacing':0.001").replace('\'', '"'))
            .object("dots");
    assertThat((List<?>) dots.members().get("gaps")).hasSize(11);
    assertThat((List<?>) dots.members().get("overlaps")).hasSizeBetween(17, 19);
  }

  @Test
  void anAcceptedFindingGoesUntilItGrowsAndStaysAwayAfterOpening() throws InterruptedException {
    String file = folder.resolve("known.csv").toString().replace('\\', '/');
    open("'--gaps',");
    String drawn = edit(frame(), box(-5, 2, 2, 4, 4));
    ask(drawn);
    Request pair = Request.parse(ask(THERE).replace('\'', '"')).objects("rows").get(0);
    String accept =
        "'accept':{'pair':{'a':%d,'b':%d,'x':510003,'y':5510003},'file':'%s'}"
            .formatted(pair.featureId("feature_a"), pair.featureId("feature_b"), file);
    assertThat(ask(accept)).contains("'accepted':true");
    assertThat(ask(accept)).contains("accepted already");
    assertThat(ask("'accept':{'gap':{'beside':-1,'x':510015,'y':5510015}}"))
        .contains("'accepted':true");
    assertThat(ask(THERE)).contains("'rows':[]", "'gaps':[]");

    open("'--gaps','--accepted=" + file + "',");
    ask(drawn);
    assertThat(ask(THERE)).contains("'rows':[]", "'gaps':[]");
    ask(edit(box(-5, 2, 2, 5, 5)));
    assertThat(ask(THERE)).contains("'status':'grown'");
  }

  @Test
  void aFixAnswersWithChangesAndMakesNone() throws InterruptedException {
    open("");
    String two = box(-1, 0, 0, 10, 10) + "," + box(-2, 2, 2, 4, 4);
    ask(edit(two));
    assertThat(ask("'fix':{'features':[" + two + "],'give':{'to':-1,'from':-2}}"))
        .startsWith("{'id':1,'changes':[{'feature':-2,'wkb':null}],'area_m2':4");
    assertThat(ask(THERE)).contains("'pairs':1,");
    assertThat(ask("'fix':{'features':[" + two + "],'pairs':[{'a':-1,'b':5}]}"))
        .contains("Feature 5 is not among");
  }

  /** Four features round a gap from 10 to 20. */
  private static String frame() {
    return String.join(
        ",",
        box(-1, 0, 0, 30, 10),
        box(-2, 0, 10, 10, 20),
        box(-3, 20, 10, 30, 20),
        box(-4, 0, 20, 30, 30));
  }

  private static String box(long id, double west, double south, double east, double north) {
    Envelope box = new Envelope(west, east, south, north);
    box.translate(510_000, 5_510_000);
    return "{'feature':%d,'wkb':'%s'}"
        .formatted(
            id, WKBWriter.toHex(new WKBWriter().write(new GeometryFactory().toGeometry(box))));
  }

  private static String edit(String... items) {
    return "'edit':[" + String.join(",", items) + "]";
  }

  private void open(String options) throws InterruptedException {
    assertThat(ask("'open':[" + options + "'--layer=parcels','sample-data/district.gpkg']"))
        .contains("'opened':true");
  }

  private void send(String members) {
    server.take(("{'id':1," + members + "}").replace('\'', '"'));
  }

  private String ask(String members) throws InterruptedException {
    send(members);
    return lines.poll(1, TimeUnit.MINUTES);
  }
}
