package org.lapwing.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a result is written as layers. Immutable. */
public final class WriteOptions {
  private boolean overwrite;
  private String prefix = "";
  private @Nullable List<String> keep;
  private @Nullable List<String> only;

  private WriteOptions() {}

  /** Every layer and every attribute; nothing is replaced. */
  public static WriteOptions defaults() {
    return new WriteOptions();
  }

  /** Whether a file or a layer that exists may be replaced. */
  public WriteOptions withOverwrite(boolean value) {
    WriteOptions copy = copy();
    copy.overwrite = value;
    return copy;
  }

  /** Puts this before the name of each layer, joined by {@code _} unless it ends in punctuation. */
  public WriteOptions withPrefix(String value) {
    WriteOptions copy = copy();
    copy.prefix = value;
    return copy;
  }

  /** Copies only these attributes of the features. */
  public WriteOptions withKeep(List<String> value) {
    WriteOptions copy = copy();
    copy.keep = List.copyOf(value);
    return copy;
  }

  /** Computes and writes only these layers, named without the prefix. */
  public WriteOptions withOnly(List<String> value) {
    WriteOptions copy = copy();
    copy.only = List.copyOf(value);
    return copy;
  }

  /** Whether a file or a layer may be replaced. */
  public boolean overwrite() {
    return overwrite;
  }

  /** The prefix of the layers' names, or nothing. */
  public String prefix() {
    return prefix;
  }

  /** The attributes to copy, if not all. */
  public Optional<List<String>> keep() {
    return Optional.ofNullable(keep);
  }

  /** The layers to write, if not all. */
  public Optional<List<String>> only() {
    return Optional.ofNullable(only);
  }

  private WriteOptions copy() {
    WriteOptions copy = new WriteOptions();
    copy.overwrite = overwrite;
    copy.prefix = prefix;
    copy.keep = keep;
    copy.only = only;
    return copy;
  }
}
