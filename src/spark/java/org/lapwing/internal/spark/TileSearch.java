package org.lapwing.internal.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.lapwing.internal.feature.Fault;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.geom.ValidGeometry;
import org.lapwing.internal.io.spi.Output;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.TableWriter;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.output.CopiedAttributes;
import org.lapwing.internal.output.OverlapWriter;
import org.lapwing.internal.output.ResultFile;
import org.lapwing.internal.plan.OverlapPlan;
import org.lapwing.internal.plan.Planner;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.overlap.OverlapTotals;
import org.lapwing.internal.query.overlap.PairRow;
import org.lapwing.internal.query.overlap.PairsOfCopies;
import org.lapwing.internal.spark.TileBlocks.Member;
import org.lapwing.internal.work.Work;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.model.Problem;
import org.lapwing.model.RunOptions;
import org.lapwing.model.Summary;
import org.lapwing.model.WriteOptions;
import org.locationtech.jts.geom.Envelope;

/**
 * Answers a tile with the command line's own loader, engine and writer.
 *
 * @param zoned the written columns whose times have a zone
 */
record TileSearch(SparkRequest request, List<LayerFacts> layers, Tiling tiling, Set<String> zoned)
    implements Serializable {

  /**
   * Hands on the pairs that the tile owns, and the problems of the features whose home it is.
   *
   * @param only the layers to give
   */
  SparkTotals run(
      int tile,
      List<Member> members,
      Extent extent,
      List<String> only,
      Consumer<ResultRow> rows,
      Consumer<Message> warnings) {
    List<Source> sources = new ArrayList<>();
    for (int n = 0; n < layers.size(); n++) {
      int layer = n;
      List<RawFeature> own =
          members.stream().filter(member -> member.layer() == layer).map(Member::feature).toList();
      sources.add(layers.get(layer).source(own, request.layer(layer), false));
    }
    return Work.run(
        RunOptions.defaults().withThreads(1).withWarnings(warnings),
        work -> {
          Planner planner = new Planner(sources, work);
          OverlapEngine engine =
              OverlapPlan.engine(
                  planner,
                  request.pairs(),
                  "auto",
                  List.of(extent),
                  file -> List.of(),
                  planner::read);
          FeatureSet features = engine.features();
          Member[] byFeature = new Member[features.size()];
          for (int feature = 0, at = 0; feature < byFeature.length; at++) {
            if (members.get(at).layer() == features.layer(feature)
                && members.get(at).feature().fid() == features.fid(feature)) {
              byFeature[feature++] = members.get(at);
            }
          }
          features.faults().forEach(this::requireSpan);
          WriteOptions options = request.writing().withOnly(only);
          ResultFile file =
              ResultFile.into(
                  new RowOutput(rows),
                  options,
                  OverlapWriter.layers(request.pairs()),
                  sources,
                  work);
          OverlapTotals totals =
              new OverlapWriter(
                      engine,
                      file,
                      new CopiedAttributes(sources, options),
                      false,
                      null,
                      new Owner(tile, features, byFeature),
                      work)
                  .write(features.placed(List.of(extent), work));
          List<Fault> problems = listedHere(totals.problems(), members);
          List<Summary.WrittenLayer> written = file.commit(problems);
          long atHome = Stream.of(byFeature).filter(Member::home).count();
          long copied =
              Stream.of(byFeature).filter(member -> member.home() && member.copied()).count();
          return SparkTotals.of(totals.summary(written), problems, atHome, copied);
        });
  }

  /** An unreadable geometry is always listed, but an unreadable span only if the user allows it. */
  private void requireSpan(Fault fault) {
    if (fault.unreadable() && !fault.box().isNull() && !request.layer(0).skipUnreadable()) {
      throw LapwingException.of(
          "%s: feature %s cannot be read: %s. Mend it, or use %s to go on without it.",
          layers.get(fault.layer()).label(), fault.id(), fault.reason(), OptionKey.SKIP_UNREADABLE);
    }
  }

  /** The problem of a pair is found by its owner alone. */
  private static List<Fault> listedHere(List<Fault> problems, List<Member> members) {
    Set<List<?>> guests = new HashSet<>();
    members.stream()
        .filter(member -> !member.home())
        .forEach(member -> guests.add(List.of(member.layer(), member.feature().fid())));
    return problems.stream()
        .filter(
            fault ->
                fault.action() == Problem.Action.UNMEASURED
                    || !guests.contains(List.of(fault.layer(), fault.fid())))
        .toList();
  }

  /** Keeps the engine from the pairs that another tile reports. */
  private final class Owner implements OverlapEngine.Sink {
    private final int tile;
    private final Member[] members;
    private final Map<Integer, List<Envelope>> boxesOfCopied = new HashMap<>();

    Owner(int tile, FeatureSet features, Member[] members) {
      this.tile = tile;
      this.members = members;
      Function<ValidGeometry, List<Envelope>> reach =
          PlacedRows.reach(request.pairs(), features.workingCrs());
      IntStream.range(0, members.length)
          .filter(feature -> members[feature].copied())
          .forEach(feature -> boxesOfCopied.put(feature, reach.apply(features.geometry(feature))));
    }

    @Override
    public boolean owns(int one, int other) {
      return !members[one].copied()
          || !members[other].copied()
          || tiling.owner(
                  boxesOfCopied.getOrDefault(one, List.of()),
                  boxesOfCopied.getOrDefault(other, List.of()))
              == tile;
    }

    @Override
    public void accept(PairRow row) {}

    @Override
    public void acceptAll(PairsOfCopies pairs) {}
  }

  /** Takes the place of a file. */
  private final class RowOutput implements Output {
    private final Consumer<ResultRow> rows;

    RowOutput(Consumer<ResultRow> rows) {
      this.rows = rows;
    }

    @Override
    public TableWriter create(Schema layer) {
      rows.accept(new ResultRow(layer, zoned, null, null));
      return (geometry, values) -> rows.accept(ResultRow.of(layer, zoned, geometry, values));
    }

    @Override
    public Path fileOf(String layer) {
      return Path.of(layer);
    }

    @Override
    public void commit() {}

    @Override
    public void close() {}
  }
}
