package org.lapwing.app.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.lapwing.app.RangeText;
import org.lapwing.internal.typed.TypedText;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Range;

/**
 * Reads {@code --queries}: on each line, the options of one range. Blank lines and comments from
 * {@code #} are skipped, and keep their numbers.
 *
 * <p>It is no shell. A value runs up to the next option, so it needs no quotes and may have spaces;
 * quotes of any kind, and the dashes that word processors put for {@code --}, are understood.
 */
final class QueryFile {
  private static final Pattern COMMENT = Pattern.compile("(^|\\s)#.*");
  private static final Pattern QUOTES = Pattern.compile("[\"'“”„‘’]");
  private static final Pattern SPACES = Pattern.compile("[\\h]+");
  private static final Pattern OPTION = Pattern.compile("(?:^| )(?:--|[–—]-?)(?=[A-Za-z])");
  private static final Pattern NAME_END = Pattern.compile(" ?= ?| ");

  private final Map<String, String> shared;
  private final ExtentArguments where;
  private final List<Extent> extents;

  /**
   * @param shared the command line's {@code --observer} and {@code --as-lines}, for every line
   */
  QueryFile(Map<String, String> shared, ExtentArguments where) {
    this.shared = shared;
    this.where = where;
    extents = where.extents();
  }

  /** The range of each line in each extent. */
  List<Range> read(Path file) {
    if (!Set.of("observer", "as-lines").containsAll(shared.keySet())) {
      throw new LapwingException("Give a range or --queries, not both.");
    }
    List<String> lines = TypedText.lines(file);
    List<Range> ranges = new ArrayList<>();
    for (int line = 1; line <= lines.size(); line++) {
      String spaced =
          SPACES.matcher(QUOTES.matcher(lines.get(line - 1)).replaceAll(" ")).replaceAll(" ");
      String text = COMMENT.matcher(spaced).replaceFirst("").strip();
      try {
        if (!text.isEmpty()) {
          parse(text, line, ranges);
        }
      } catch (LapwingException e) {
        throw new LapwingException(file + ", line " + line + ": " + e.getMessage(), e);
      }
    }
    if (ranges.isEmpty()) {
      throw new LapwingException(file + " holds no query. Write one a line, such as --at 5,7.");
    }
    return ranges;
  }

  private void parse(String text, int number, List<Range> ranges) {
    String[] options = OPTION.split(text, -1);
    if (!options[0].isEmpty()) {
      throw new LapwingException(
          "\"%s\" is no option. A line is like --at 5,7; a comment starts with #."
              .formatted(options[0]));
    }
    Map<String, String> given = new HashMap<>();
    ExtentArguments own = new ExtentArguments();
    own.spans = new ArrayList<>(where.spans);
    for (int i = 1; i < options.length; i++) {
      String[] parts = NAME_END.split(options[i].strip(), 2);
      String name = parts[0].toLowerCase(Locale.ROOT);
      String value = parts.length == 1 ? "" : parts[1];
      if (name.equals("span")) {
        setSpan(value, own);
      } else if (given.put(name, value) != null) {
        throw new LapwingException("--" + name + " is given twice. Write one query a line.");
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
        return;
      }
    }
    where.spans.add(span.split("=", 2)[0]);
    own.spans.add(span);
  }

  private static String fields(String span) {
    return span.split("=", 2)[0].replace(" ", "");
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
