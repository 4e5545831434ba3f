package org.lapwing.app.arguments;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.app.input.SpanText;
import org.lapwing.app.settings.RangeSettings;
import org.lapwing.app.settings.Setting;
import org.lapwing.app.settings.SettingValues;
import org.lapwing.app.settings.Settings;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Range;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;
import org.lapwing.text.csv.TextFile;

/**
 * Reads {@code --queries}: on each line, the options of one range. Blank lines and comments from
 * {@code #} are skipped, and keep their numbers.
 *
 * <p>A line is not read as a shell would read it. A value runs up to the next option, so it needs
 * no quotes and may have spaces; quotes of any kind, and the dashes that word processors put for
 * {@code --}, are understood.
 */
public final class QueryFile {
  /** The most options on a line: enough for a range, its observer, an extent and many spans. */
  private static final int MAX_OPTIONS = 100;

  /** A comment, or the dashes of an option. */
  private static final Pattern MARK =
      Pattern.compile("(?<![^\\h\\s\"'“”„‘’])(?:#|(?:--|[–—]-?)(?=[A-Za-z]))");

  /** A span, up to its last field name in double quotes. Such a name may hold # or --. */
  private static final Pattern QUOTED_NAMES =
      Pattern.compile(
          "(?i)span\\h*+=?\\h*+'?(?:(?:%1$s|[^,=\"#]*+)\\h*+,\\h*+%1$s|%1$s)"
              .formatted(FieldNames.QUOTED));

  private static final Pattern SPACES = Pattern.compile("[\\h\"'“”„‘’]+");
  private static final Pattern NAME = Pattern.compile("([^\\h=\"']*+)\\h*+=?");

  /** Quotes round a whole value are not part of it, as in a shell. */
  private static final Pattern WRAPPED = Pattern.compile("\"([^\"]*)\"|['“„‘](.*)['”“’]");

  private static final List<Setting<?>> OF_A_LINE =
      Setting.all(RangeSettings.ALL, List.of(Settings.EXTENT, Settings.EXTENT_CRS));

  private final SettingValues shared;
  private final List<Extent> extents;

  /** The command line's spans, and those that lines have added so far. */
  private final List<String> spans;

  /** The command line's options that have an effect only if a line uses them. */
  private final Set<String> unused = new TreeSet<>();

  /**
   * @param shared the command line's arguments. Its extents, spans, {@code --observer} and {@code
   *     --as-lines} hold for every line, and it gains the spans that only the lines name.
   */
  public QueryFile(SettingValues shared) {
    this.shared = shared;
    extents = ExtentArguments.extents(shared);
    spans = new ArrayList<>(shared.all(Settings.SPAN));
    RangeSettings.ALL.stream().filter(shared::has).forEach(one -> unused.add("--" + one.name()));
    spans.stream()
        .filter(span -> !SpanText.hasRange(span))
        .forEach(span -> unused.add("--span " + span));
  }

  /** The range of each line in each extent. */
  public List<Range> read() {
    if (shared.hasAny(RangeSettings.SHAPES)) {
      throw new LapwingException("Give a range or --queries, not both.");
    }
    Path file = shared.get(Settings.QUERIES).orElseThrow();
    Iterator<String> lines = TextFile.lines(file).iterator();
    List<Range> ranges = new ArrayList<>();
    for (int line = 1; lines.hasNext(); line++) {
      try {
        List<String> options = options(lines.next());
        if (!options.isEmpty()) {
          parse(options, line, ranges);
        }
      } catch (LapwingException e) {
        throw LapwingException.of(e, "%s, line %d: %s", file, line, e);
      }
    }
    if (ranges.isEmpty()) {
      throw new LapwingException(file + " holds no query. Write one a line, such as --at 5,7.");
    }
    if (!unused.isEmpty()) {
      throw LapwingException.of(
          "%s would have no effect, since no line of %s uses it. Leave it out.",
          Excerpt.of(unused.iterator().next()), file);
    }
    shared.put(Settings.SPAN.name(), spans);
    return ranges;
  }

  /** Splits a line into its options, each with its value and without its dashes. */
  private static List<String> options(String line) {
    List<String> parts = new ArrayList<>();
    Matcher mark = MARK.matcher(line);
    int start = 0;
    boolean found = mark.find();
    while (found && !mark.group().equals("#")) {
      if (parts.size() == MAX_OPTIONS) {
        throw new LapwingException(
            "the line is over the limit of " + MAX_OPTIONS + " options. Write one query a line.");
      }
      parts.add(line.substring(start, mark.start()));
      start = mark.end();
      Matcher names = QUOTED_NAMES.matcher(line).region(start, line.length());
      found = mark.find(names.lookingAt() ? names.end() : start);
    }
    parts.add(line.substring(start, found ? mark.start() : line.length()));
    String before = plain(parts.remove(0));
    if (!before.isEmpty()) {
      throw LapwingException.of(
          "\"%s\" is no option. A line is like --at 5,7; a comment starts with #.",
          Excerpt.of(before));
    }
    return parts;
  }

  private static String plain(String text) {
    return SPACES.matcher(text).replaceAll(" ").strip();
  }

  /** Cleans the value of a span. Its field names keep their quotes and spaces. */
  private static String span(String value) {
    Matcher wrapped = WRAPPED.matcher(value.replaceAll("\\h", " ").strip());
    String span = wrapped.matches() ? wrapped.replaceFirst("$1$2") : value;
    String fields = SpanText.withoutRange(span);
    return fields + plain(span.substring(fields.length()));
  }

  private void parse(List<String> options, int number, List<Range> ranges) {
    SettingValues own = new SettingValues();
    List<String> ownSpans = new ArrayList<>(spans);
    for (String option : options) {
      Matcher start = NAME.matcher(option);
      String name = start.lookingAt() ? start.group(1).toLowerCase(Locale.ROOT) : "";
      String value = option.substring(start.end());
      if (name.equals("span")) {
        setSpan(span(value), ownSpans);
      } else {
        put(name, plain(value), own);
      }
    }
    own.put(Settings.SPAN.name(), ownSpans);
    inherit(
        RangeSettings.OBSERVER,
        own.has(RangeSettings.SECTOR) || own.has(RangeSettings.POLYGON),
        own);
    inherit(RangeSettings.AS_LINES, own.has(RangeSettings.RAY), own);
    Range numbered = RangeSettings.range(own).withNumber(number);
    extents(own).forEach(extent -> ranges.add(numbered.within(extent)));
  }

  private static void put(String name, String value, SettingValues own) {
    Setting<?> setting =
        OF_A_LINE.stream().filter(one -> one.name().equals(name)).findAny().orElse(null);
    if (setting == null) {
      throw LapwingException.of(
          "--%s is no option of a range. Give --at, --circle, --in, --triangle, --sector, --polygon, --rotated, --ray or --transect.",
          Excerpt.of(name));
    }
    if (own.has(setting)) {
      throw new LapwingException("--" + name + " is given twice. Write one query a line.");
    }
    boolean isSwitch = setting.form().isEmpty();
    if (isSwitch && !value.isEmpty()) {
      throw new LapwingException("--" + name + " takes no value.");
    }
    own.put(name, isSwitch ? List.of(true) : List.of(value));
  }

  /** Gives a line the command line's value, if the line can use one and has none of its own. */
  private void inherit(Setting<?> setting, boolean usable, SettingValues own) {
    if (usable) {
      own.put(setting.name(), (own.has(setting) ? own : shared).all(setting));
      unused.remove("--" + setting.name());
    }
  }

  /** A span that the command line does not name is added to it, so that its fields are read. */
  private void setSpan(String span, List<String> ownSpans) {
    for (int i = 0; i < spans.size(); i++) {
      if (fields(spans.get(i)).equalsIgnoreCase(fields(span))) {
        ownSpans.set(i, span);
        unused.remove("--span " + spans.get(i));
        return;
      }
    }
    spans.add(SpanText.withoutRange(span));
    ownSpans.add(span);
  }

  private static String fields(String span) {
    return String.join("\n", FieldNames.split(SpanText.withoutRange(span)));
  }

  /** A line's own extent and span ranges take the place of the command line's. */
  private List<Extent> extents(SettingValues own) {
    if (own.has(Settings.EXTENT) && shared.has(Settings.EXTENTS)) {
      throw new LapwingException("Give --extent here or --extents on the command line, not both.");
    }
    if (own.has(Settings.EXTENT) || own.has(Settings.EXTENT_CRS)) {
      return ExtentArguments.extents(own);
    }
    List<String> ownSpans = own.all(Settings.SPAN);
    return ownSpans.equals(spans)
        ? extents
        : extents.stream().map(extent -> SpanText.withRanges(extent, ownSpans)).toList();
  }
}
