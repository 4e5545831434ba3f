package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.lapwing.app.input.RangeText;
import org.lapwing.app.input.SpanText;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.Range;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;
import org.lapwing.text.csv.TextFile;

/**
 * Reads {@code --queries}: on each line, the options of one range. Blank lines and comments from
 * {@code #} are skipped, and keep their numbers.
 *
 * <p>It is no shell. A value runs up to the next option, so it needs no quotes and may have spaces;
 * quotes of any kind, and the dashes that word processors put for {@code --}, are understood.
 */
final class QueryFile {
  /** A line has room for a range, its observer, an extent and many spans. */
  private static final int MAX_OPTIONS = 100;

  /** A comment, or the dashes of an option. */
  private static final Pattern MARK =
      Pattern.compile("(?<![^\\h\\s\"'“”„‘’])(?:#|(?:--|[–—]-?)(?=[A-Za-z]))");

  /** A span up to the end of its last name in double quotes. Within those, nothing is a mark. */
  private static final Pattern QUOTED_NAMES =
      Pattern.compile(
          "(?i)span\\h*+=?\\h*+'?(?:(?:%1$s|[^,=\"#]*+)\\h*+,\\h*+%1$s|%1$s)"
              .formatted(FieldNames.QUOTED));

  private static final Pattern SPACES = Pattern.compile("[\\h\"'“”„‘’]+");
  private static final Pattern NAME = Pattern.compile("([^\\h=\"']*+)\\h*+=?");

  /** Quotes round a whole value are not part of it, as in a shell. */
  private static final Pattern WRAPPED = Pattern.compile("\"([^\"]*)\"|['“„‘](.*)['”“’]");

  private final Map<String, String> shared;
  private final ExtentArguments where;
  private final List<Extent> extents;

  /** The command line's options that have an effect only if a line takes them up. */
  private final Set<String> unused = new TreeSet<>();

  /**
   * @param shared the command line's {@code --observer} and {@code --as-lines}, for every line
   */
  QueryFile(Map<String, String> shared, ExtentArguments where, List<Extent> extents) {
    this.shared = shared;
    this.where = where;
    this.extents = extents;
    shared.keySet().forEach(name -> unused.add("--" + name));
    where.spans.stream()
        .filter(span -> !SpanText.hasRange(span))
        .forEach(span -> unused.add(spanOption(span)));
  }

  /** The range of each line in each extent. */
  List<Range> read(Path file) {
    if (!Set.of("observer", "as-lines").containsAll(shared.keySet())) {
      throw new LapwingException("Give a range or --queries, not both.");
    }
    Iterator<String> lines = TextFile.lines(file).iterator();
    List<Range> ranges = new ArrayList<>();
    for (int line = 1; lines.hasNext(); line++) {
      try {
        List<String> options = options(lines.next());
        if (!options.isEmpty()) {
          parse(options, line, ranges);
        }
      } catch (LapwingException e) {
        throw new LapwingException(Message.of("%s, line %d: %s", file, line, e), e);
      }
    }
    if (ranges.isEmpty()) {
      throw new LapwingException(file + " holds no query. Write one a line, such as --at 5,7.");
    }
    if (!unused.isEmpty()) {
      throw new LapwingException(
          "%s would have no effect, since no line of %s uses it. Leave it out."
              .formatted(Excerpt.of(unused.iterator().next()), file));
    }
    return ranges;
  }

  /** Each without its dashes. */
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
      throw new LapwingException(
          "\"%s\" is no option. A line is like --at 5,7; a comment starts with #."
              .formatted(Excerpt.of(before)));
    }
    return parts;
  }

  private static String plain(String text) {
    return SPACES.matcher(text).replaceAll(" ").strip();
  }

  /** The names keep their quotes and spaces. */
  private static String span(String value) {
    Matcher wrapped = WRAPPED.matcher(value.replaceAll("\\h", " ").strip());
    String span = wrapped.matches() ? wrapped.replaceFirst("$1$2") : value;
    String fields = SpanText.withoutRange(span);
    return fields + plain(span.substring(fields.length()));
  }

  private void parse(List<String> options, int number, List<Range> ranges) {
    Map<String, String> given = new HashMap<>();
    ExtentArguments own = new ExtentArguments();
    own.spans = new ArrayList<>(where.spans);
    for (String option : options) {
      Matcher start = NAME.matcher(option);
      String name = start.lookingAt() ? start.group(1).toLowerCase(Locale.ROOT) : "";
      String value = option.substring(start.end());
      if (name.equals("span")) {
        setSpan(span(value), own);
      } else if (given.put(name, plain(value)) != null) {
        throw new LapwingException(
            "--" + Excerpt.of(name) + " is given twice. Write one query a line.");
      }
    }
    own.extent = given.remove("extent");
    own.crs = given.remove("extent-crs");
    shared.forEach(
        (name, value) -> {
          if (name.equals("observer")
              ? given.containsKey("sector") || given.containsKey("polygon")
              : given.containsKey("ray")) {
            given.putIfAbsent(name, value);
            unused.remove("--" + name);
          }
        });
    Range numbered = RangeText.parse(given).withNumber(number);
    extents(own).forEach(extent -> ranges.add(numbered.within(extent)));
  }

  /**
   * A span that the command line does not name is added to it, so that the layer is read with it.
   */
  private void setSpan(String span, ExtentArguments own) {
    for (int i = 0; i < where.spans.size(); i++) {
      if (fields(where.spans.get(i)).equalsIgnoreCase(fields(span))) {
        own.spans.set(i, span);
        unused.remove(spanOption(where.spans.get(i)));
        return;
      }
    }
    where.spans.add(SpanText.withoutRange(span));
    own.spans.add(span);
  }

  private static String spanOption(String span) {
    return "--span " + span;
  }

  private static String fields(String span) {
    return String.join("\n", FieldNames.split(SpanText.withoutRange(span)));
  }

  /** A line's own extent and span ranges take the place of the command line's. */
  private List<Extent> extents(ExtentArguments own) {
    if (own.extent == null && own.crs == null && own.spans.equals(where.spans)) {
      return extents;
    }
    if (own.extent != null && where.areMany()) {
      throw new LapwingException("Give --extent here or --extents on the command line, not both.");
    }
    if (own.extent == null && own.crs == null) {
      return extents.stream().map(own::complete).toList();
    }
    return own.extents();
  }
}
