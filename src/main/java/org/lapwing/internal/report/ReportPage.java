package org.lapwing.internal.report;

import com.samskivert.mustache.Mustache;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.lapwing.internal.geom.Jts;
import org.lapwing.internal.render.Picture;
import org.lapwing.internal.report.Outcome.Fact;
import org.lapwing.internal.report.Outcome.Listing;
import org.lapwing.model.Extent;
import org.lapwing.model.Problem;
import org.lapwing.model.Summary;
import org.lapwing.model.Surface;
import org.lapwing.text.Quantities;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;

/**
 * Fills in the template {@code report.html}, which escapes every value. Everything on the page has
 * a limit, and the limits add up to less than 5 MB.
 */
final class ReportPage {
  private static final int MOST_FINDINGS = 24;
  private static final int MOST_ROWS = 25;

  /** A table of no more rows than this stands above the map. */
  private static final int SHORT = 6;

  private static final int OVERVIEW_BYTES = 900_000;
  private static final int DETAIL_BYTES = 65_000;

  private final Scope scope;
  private final Atlas atlas;
  private final AttributeTable attributes;
  private final Findings findings;
  private final Map<Category, List<Finding>> shown = new EnumMap<>(Category.class);
  private final IdentityHashMap<Finding, Picture> pictures;
  private final List<Pin> pins = new ArrayList<>();
  private int number;

  /**
   * The numbers of the cards at a place on the overview, which is given in shares of its width and
   * height.
   */
  private record Pin(double left, double top, List<Integer> numbers) {
    Map<String, ?> values() {
      String label =
          numbers.stream().limit(3).map(String::valueOf).collect(Collectors.joining(", "));
      return Map.of(
          "number",
          numbers.get(0),
          "label",
          label + (numbers.size() > 3 ? ", …" : ""),
          "left",
          percent(left),
          "top",
          percent(top));
    }
  }

  ReportPage(Scope scope, Atlas atlas, AttributeTable attributes, Findings findings) {
    this.scope = scope;
    this.atlas = atlas;
    this.attributes = attributes;
    this.findings = findings;
    findings
        .sections()
        .forEach(
            section ->
                shown.put(
                    section.category, section.worst(MOST_FINDINGS / findings.sections().size())));
    attributes.fetch(shown.values().stream().flatMap(List::stream).toList());
    pictures = atlas.details(shown, findings.overlays);
    findings.drawDots();
    atlas.finish(Stream.concat(Stream.of(findings.overview), pictures.values().stream()).toList());
  }

  String html(Outcome outcome, Summary summary, List<Extent> extents) {
    Map<String, Object> page = new HashMap<>();
    page.put("title", outcome.subject() + " " + String.join(" and ", scope.names()));
    page.put(
        "made",
        ZonedDateTime.now(ZoneId.systemDefault())
            .format(DateTimeFormatter.ofPattern("d MMMM yyyy, HH:mm z", Locale.ENGLISH)));
    page.put(
        "version", Objects.toString(ReportPage.class.getPackage().getImplementationVersion(), ""));
    page.put("verdict", outcome.verdict().word);
    page.put("tone", outcome.verdict().tone);
    page.put("headline", outcome.headline());
    page.put("totals", facts(outcome.totals()));
    page.put("scope", facts(scope.facts(extents, atlas.crs())));
    page.put("rules", outcome.rules().stream().map(scope::shown).toList());
    page.put("call", scope.call());
    page.put(
        "shortTables",
        outcome.tables().stream()
            .filter(one -> one.size() <= SHORT)
            .map(ReportPage::table)
            .toList());
    page.put(
        "longTables",
        outcome.tables().stream()
            .filter(one -> one.size() > SHORT)
            .map(ReportPage::table)
            .toList());
    page.put("sections", findings.sections().stream().map(this::section).toList());
    page.put("overview", figure(findings.overview, OVERVIEW_BYTES));
    page.put("pins", pins.stream().map(Pin::values).toList());
    page.put("legend", legend());
    page.put(
        "problems", summary.problems().isEmpty() ? false : table(problems(summary.problems())));
    List<String> notes =
        Stream.concat(
                summary.warningMessages().stream()
                    .limit(MOST_ROWS)
                    .map(
                        warning ->
                            scope.shown(warning.worded((key, value) -> "the option " + key.key()))),
                attributes.note().stream())
            .toList();
    page.put("notes", notes.isEmpty() ? false : Map.of("lines", notes));
    return Mustache.compiler()
        .emptyStringIsFalse(true)
        .withLoader(ReportPage::template)
        .loadTemplate("report")
        .execute(page);
  }

  private static Reader template(String name) {
    return new InputStreamReader(
        Objects.requireNonNull(ReportPage.class.getResourceAsStream(name + ".html")),
        StandardCharsets.UTF_8);
  }

  private Map<String, ?> section(Section section) {
    List<Finding> worst = Objects.requireNonNull(shown.get(section.category));
    return Map.of(
        "heading", section.category.title,
        "colour", colour(section.category.rgb),
        "count", Quantities.number(section.count()),
        "selection",
            worst.size() < section.count()
                ? "The %d %s are shown.".formatted(worst.size(), section.order())
                : "",
        "charts", section.charts(findings.surface).stream().map(ReportPage::chart).toList(),
        "cards", worst.stream().map(this::card).toList());
  }

  private static Map<String, ?> chart(Chart chart) {
    double most = chart.bars().stream().mapToDouble(Chart.Bar::size).max().orElse(0);
    return Map.of(
        "caption",
        chart.caption(),
        "bars",
        chart.bars().stream()
            .map(
                bar ->
                    Map.of(
                        "label",
                        bar.label(),
                        "text",
                        bar.text(),
                        "width",
                        percent(bar.size() > 0 ? Math.max(0.004, bar.size() / most) : 0)))
            .toList());
  }

  private Map<String, ?> card(Finding finding) {
    number++;
    Picture picture = pictures.get(finding);
    List<Fact> facts = new ArrayList<>(finding.facts());
    if (picture != null) {
      Coordinate place =
          finding.shape().isEmpty()
              ? picture.view().centre()
              : Jts.geometry(finding.shape()).getInteriorPoint().getCoordinate();
      String digits =
          atlas.crs().crs().isGeographic() || !atlas.crs().crs().isDefined()
              ? "%.6f, %.6f"
              : "%.2f, %.2f";
      facts.add(new Fact("At x, y", String.format(Locale.ROOT, digits, place.x, place.y)));
      pin(place);
    }
    List<Map<String, String>> members = new ArrayList<>();
    for (Finding.Member member : finding.members()) {
      String layer = scope.names().size() > 1 ? scope.names().get(member.layer()) : "Feature";
      members.add(
          Map.of(
              "name",
              layer + " " + Phrases.name(member.id()),
              "key",
              colour(Atlas.MEMBER_COLOURS.get(members.size()))));
    }
    int more = finding.memberCount() - members.size();
    return Map.of(
        "number",
        number,
        "name",
        finding.title(),
        "figure",
        picture == null ? false : figure(picture, DETAIL_BYTES),
        "facts",
        facts(facts),
        "members",
        members,
        "rows",
        attributes.rows(finding),
        "more",
        more > 0 ? "And " + Quantities.counted(more, "more feature") + "." : "");
  }

  /**
   * Shows the number of the current card on the overview. Numbers that would hide each other share
   * a pin.
   */
  private void pin(Coordinate place) {
    Envelope view = findings.overview.view();
    double left = (place.x - view.getMinX()) / view.getWidth();
    double top = (view.getMaxY() - place.y) / view.getHeight();
    double aspect = (double) findings.overview.height() / findings.overview.width();
    Optional<Pin> near =
        pins.stream()
            .filter(
                pin -> Math.abs(pin.left - left) < 0.03 && Math.abs(pin.top - top) * aspect < 0.024)
            .findFirst();
    if (near.isPresent()) {
      near.get().numbers.add(number);
    } else if (view.contains(place)) {
      pins.add(new Pin(left, top, new ArrayList<>(List.of(number))));
    }
  }

  /** A picture with a scale bar of a round length, about a fifth of its width. */
  private Map<String, ?> figure(Picture picture, int mostBytes) {
    double across = atlas.metresAcross(picture);
    double power = Math.pow(10, Math.floor(Math.log10(across / 4)));
    double bar = power * (across / 4 >= 5 * power ? 5 : across / 4 >= 2 * power ? 2 : 1);
    boolean inKilometres = bar >= 1000 && findings.surface != Surface.LAYER_UNITS;
    String scale =
        !(bar > 0 && Double.isFinite(bar))
            ? ""
            : inKilometres
                ? Quantities.number(Math.round(bar / 1000)) + " km"
                : Quantities.givenLength(
                    Double.parseDouble(String.format(Locale.ROOT, "%.0e", bar)), findings.surface);
    return Map.of(
        "png", Base64.getEncoder().encodeToString(picture.png(mostBytes)),
        "pixelsAcross", picture.width(),
        "pixelsUp", picture.height(),
        "scale", scale,
        "scaleWidth", percent(bar / across));
  }

  private List<Map<String, String>> legend() {
    List<Map<String, String>> legend = new ArrayList<>();
    for (String name : scope.names()) {
      legend.add(Map.of("name", name, "key", colour(Atlas.LAYER_COLOURS.get(legend.size()))));
    }
    findings.legend.forEach((name, rgb) -> legend.add(Map.of("name", name, "key", colour(rgb))));
    return legend;
  }

  private Listing problems(List<Problem> problems) {
    return new Listing(
        "Features that could not be used as they were",
        List.of("Feature", "Action", "Reason"),
        problems.size(),
        problems.stream()
            .map(
                problem ->
                    List.of(
                        scope.names().get(problem.source().equals("a") ? 0 : 1)
                            + " "
                            + Phrases.name(problem.id()),
                        problem.action().label(),
                        Phrases.value(problem.reason()))));
  }

  private static Map<String, ?> table(Listing listing) {
    long more = listing.size() - MOST_ROWS;
    return Map.of(
        "caption", listing.title(),
        "columns", listing.columns(),
        "rows", listing.rows().limit(MOST_ROWS).toList(),
        "more", more > 0 ? "And " + Quantities.counted(more, "more row") + "." : "");
  }

  private static List<Map<String, String>> facts(List<Fact> facts) {
    return facts.stream()
        .map(fact -> Map.of("label", fact.label(), "value", fact.value()))
        .toList();
  }

  private static String percent(double share) {
    return String.format(Locale.ROOT, "%.2f%%", 100 * share);
  }

  private static String colour(int rgb) {
    return "#%06x".formatted(rgb);
  }
}
