package org.lapwing.app.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.lapwing.app.report.Flags;

class ServerTest {
  private static final String OPEN =
      "{\"id\":%d,\"open\":[\"--layer=parcels\",\"--\",\"sample-data/district.gpkg\"]}";
  private static final String FIND = "{\"id\":%d,\"find\":[],\"limit\":2}";

  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final Semaphore working = new Semaphore(0);

  /** The worker stops at its first report of progress until this is released. */
  private final Semaphore gate = new Semaphore(0);

  private final Server server = new Server(this::receive, Flags::worded);

  @AfterEach
  void close() {
    gate.release();
    server.close();
  }

  @Test
  void countsAllPairsAndSendsTheWorst() throws InterruptedException {
    gate.release();
    server.take(OPEN.formatted(1));
    server.take(FIND.formatted(2));
    List<String> answers = next(2);
    assertThat(answers.get(0)).isEqualTo("{\"id\":1,\"opened\":true}");
    assertThat(answers.get(1))
        .contains("\"pairs\":21,", "\"hairlines\":6,", "Repaired 1 feature")
        .doesNotContain("partial");
    assertThat(answers.get(1).split("\"wkb\"")).hasSize(3);

    server.take("{\"id\":3,\"find\":[0,0,1e3,1e3]}");
    assertThat(next(1).get(0)).contains("\"rows\":[]", "\"pairs\":0,");
  }

  @Test
  void answersOnlyTheLatestQuery() throws InterruptedException {
    server.take(OPEN.formatted(1));
    server.take(FIND.formatted(2));
    server.take(FIND.formatted(3));
    gate.release();
    List<String> answers = next(3);
    assertThat(answers.get(0)).contains("opened");
    assertThat(answers.get(1)).isEqualTo("{\"id\":2,\"dropped\":true}");
    assertThat(answers.get(2)).startsWith("{\"id\":3,\"rows\":[{");
  }

  @Test
  void openingCancelsABuildThatIsUnderWay() throws InterruptedException {
    server.take(OPEN.formatted(1));
    server.take(FIND.formatted(2));
    working.acquire();
    server.take(OPEN.formatted(3));
    gate.release();
    assertThat(next(3))
        .containsExactly(
            "{\"id\":1,\"dropped\":true}",
            "{\"id\":2,\"dropped\":true}",
            "{\"id\":3,\"opened\":true}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "nonsense",
        "[1]",
        "{\"find\":[1,",
        "{\"find\":[]} {}",
        "{\"find\":[[1]]}",
        "{\"find\":[1,2,3]}",
        "{\"find\":[],\"limit\":-1}",
        "{\"find\":[]}",
        "{\"open\":[]}",
        "{\"open\":[\"absent.gpkg\"]}",
        "{\"open\":[\"--colour=red\",\"sample-data/countries.shp\"]}",
        "{}"
      })
  void goesOnAfterABadRequest(String request) throws InterruptedException {
    gate.release();
    server.take(request);
    assertThat(next(1).get(0)).startsWith("{\"id\":0,\"error\":").doesNotContain("Unexpected");
    server.take(OPEN.formatted(1));
    assertThat(next(1).get(0)).contains("opened");
  }

  @Test
  void sendsAnErrorAsTextOrAsItsParts() throws InterruptedException {
    String open = "{\"id\":1,\"open\":[\"sample-data/district.gpkg\"]}";
    gate.release();
    server.take(open);
    assertThat(next(1).get(0)).contains("\"error\":\"", "--layer");
    try (Server withParts = new Server(this::receive, Flags::parts)) {
      withParts.take(open);
      assertThat(next(1).get(0))
          .contains("\"error\":[\"", "{\"option\":\"layer\",\"value\":null}")
          .doesNotContain("--layer");
    }
  }

  private void receive(String line) {
    if (line.contains("\"progress\":")) {
      working.release();
      gate.acquireUninterruptibly();
      gate.release();
    } else {
      lines.add(line);
    }
  }

  private List<String> next(int count) throws InterruptedException {
    List<String> taken = new ArrayList<>();
    while (taken.size() < count) {
      taken.add(lines.poll(1, TimeUnit.MINUTES));
    }
    return taken;
  }
}
