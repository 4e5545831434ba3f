package org.lapwing.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The text of an error or a warning, in which options stand as keys. A front end words those keys
 * as its own controls, and never has to search the text, which may quote the user. Immutable.
 */
public final class Message implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final Pattern SPECIFIER = Pattern.compile("%[,.\\d]*[a-z%]");
  private static final int LONGEST = 900;
  private static final int KEPT_START = 140;
  private static final int KEPT_END = 180;

  /** How a front end names an option. */
  @FunctionalInterface
  public interface Wording {
    /** The words for the option, with the value that the message suggests for it, if any. */
    String of(OptionKey option, @Nullable Object value);
  }

  private record Mention(OptionKey option, @Nullable Object value) implements Serializable {}

  /** Each is a String or a Mention. */
  private final List<Object> parts;

  private Message(List<Object> parts) {
    this.parts = List.copyOf(parts);
  }

  /** Text that names no option. If it would run to a page, it loses its middle. */
  public static Message text(String text) {
    String brief =
        text.length() <= LONGEST
            ? text
            : text.substring(0, KEPT_START) + " ... " + text.substring(text.length() - KEPT_END);
    return new Message(List.of(brief.lines().count() > 2 ? brief.replaceAll("\\R+", " ") : brief));
  }

  /**
   * Fills in a format as {@link String#format} does, in the root locale. An argument that is an
   * {@link OptionKey} or a message keeps its keys, an exception gives its message, and a collection
   * is listed whole, with commas. Any other argument is cut as by {@link #text}.
   */
  public static Message of(String format, @Nullable Object... arguments) {
    List<Object> parts = new ArrayList<>();
    Matcher specifier = SPECIFIER.matcher(format);
    int end = 0;
    for (int next = 0; specifier.find(); end = specifier.end()) {
      parts.add(format.substring(end, specifier.start()));
      parts.addAll(
          specifier.group().equals("%%")
              ? List.of("%")
              : argument(specifier.group(), arguments[next++]).parts);
    }
    parts.add(format.substring(end));
    return new Message(parts);
  }

  static Message naming(OptionKey option, @Nullable Object value) {
    return new Message(List.of(new Mention(option, value)));
  }

  private static Message argument(String specifier, @Nullable Object argument) {
    if (argument instanceof Message message) {
      return message;
    } else if (argument instanceof OptionKey option) {
      return naming(option, null);
    } else if (argument instanceof LapwingException refusal) {
      return refusal.message();
    } else if (argument instanceof Throwable failure) {
      return text(String.valueOf(failure.getMessage()));
    } else if (argument instanceof Collection<?> items) {
      return new Message(
          List.of(items.stream().map(String::valueOf).collect(Collectors.joining(", "))));
    }
    return text(String.format(Locale.ROOT, specifier, argument));
  }

  /** The options that it names, in order. */
  public List<OptionKey> options() {
    return parts.stream()
        .filter(Mention.class::isInstance)
        .map(part -> ((Mention) part).option)
        .toList();
  }

  /** The same message about other options, such as {@link OptionKey#ofSecondLayer}. */
  public Message replacing(UnaryOperator<OptionKey> other) {
    return new Message(
        parts.stream()
            .map(
                part ->
                    part instanceof Mention m ? new Mention(other.apply(m.option), m.value) : part)
            .toList());
  }

  /** Its pieces in order, for a front end that sends them on: text, and options with values. */
  public <T> List<T> parts(
      Function<String, T> text, BiFunction<OptionKey, @Nullable Object, T> option) {
    return parts.stream()
        .map(
            part ->
                part instanceof Mention m
                    ? option.apply(m.option, m.value)
                    : text.apply((String) part))
        .toList();
  }

  /** The text, with the options in a front end's words. */
  public String worded(Wording wording) {
    return String.join("", parts(text -> text, wording::of));
  }

  /** The text, with the options as the Java API names them. */
  @Override
  public String toString() {
    return worded(OptionKey::inJava);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Message && toString().equals(other.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }
}
