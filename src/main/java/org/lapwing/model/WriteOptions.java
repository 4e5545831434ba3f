package org.lapwing.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a result is written as layers. Immutable. */
public final class WriteOptions {
  private boolean overwrite;
  private String prefix = "";
  private @Nullable List<String> keep;
  private @Nullable List<String> only;
  private List<Spared> spared = List.of();

  private WriteOptions() {}

  /** A file, or a layer of one, that writing must leave alone. */
  public static final class Spared {
    private final Path file;
    private final @Nullable String layer;

    private Spared(Path file, @Nullable String layer) {
      this.file = file;
      this.layer = layer;
    }

    /** The file. */
    public Path file() {
      return file;
    }

    /** The layer of a GeoPackage, if not all of them. */
    public Optional<String> layer() {
      return Optional.ofNullable(layer);
    }
  }

  /** Every layer and every attribute; nothing is replaced. */
  public static WriteOptions defaults() {
    return new WriteOptions();
  }

  /**
   * Whether the named file, and an earlier result of that name, may be replaced. What the question
   * reads never is, nor a layer that only has a result's name.
   */
  public WriteOptions withOverwrite(boolean value) {
    return with(copy -> copy.overwrite = value);
  }

  /** Puts this before the name of each layer, joined by {@code _} unless it ends in punctuation. */
  public WriteOptions withPrefix(String value) {
    return with(copy -> copy.prefix = value);
  }

  /** Copies only these attributes of the features. */
  public WriteOptions withKeep(List<String> value) {
    return with(copy -> copy.keep = List.copyOf(value));
  }

  /** Computes and writes only these layers, named without the prefix. */
  public WriteOptions withOnly(List<String> value) {
    return with(copy -> copy.only = List.copyOf(value));
  }

  /**
   * Treats one more file as an input, so that nothing in it is replaced. This is for a file that
   * the caller has read, such as one of extents.
   */
  public WriteOptions withSpared(Path file) {
    return sparing(new Spared(file, null));
  }

  /** The same for one layer of a GeoPackage. */
  public WriteOptions withSpared(Path file, String layer) {
    return sparing(new Spared(file, layer));
  }

  /** The further inputs. */
  public List<Spared> spared() {
    return spared;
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

  private WriteOptions sparing(Spared one) {
    return with(copy -> copy.spared = Stream.concat(spared.stream(), Stream.of(one)).toList());
  }

  private WriteOptions with(Consumer<WriteOptions> change) {
    WriteOptions copy = new WriteOptions();
    copy.overwrite = overwrite;
    copy.prefix = prefix;
    copy.keep = keep;
    copy.only = only;
    copy.spared = spared;
    change.accept(copy);
    return copy;
  }
}
