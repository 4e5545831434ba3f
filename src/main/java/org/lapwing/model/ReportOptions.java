package org.lapwing.model;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What an HTML report shows beside its findings. Immutable. */
public final class ReportOptions {
  private final @Nullable String call;
  private final List<String> layerNames;
  private final @Nullable List<String> keep;

  private ReportOptions(
      @Nullable String call, List<String> layerNames, @Nullable List<String> keep) {
    this.call = call;
    this.layerNames = layerNames;
    this.keep = keep;
  }

  /** The layers go by their files, and the features show their attributes. */
  public static ReportOptions defaults() {
    return new ReportOptions(null, List.of(), null);
  }

  /**
   * Shows this command or script as the way to repeat the work. Pass its words through {@code
   * Locations.withoutPassword} first.
   */
  public ReportOptions withCall(String value) {
    return new ReportOptions(value, layerNames, keep);
  }

  /** Calls the first layer, and then the second, by these names in place of their files. */
  public ReportOptions withLayerNames(List<String> value) {
    return new ReportOptions(call, List.copyOf(value), keep);
  }

  /** Shows only these attributes of the features, or none if the list is empty. */
  public ReportOptions withKeep(List<String> value) {
    return new ReportOptions(call, layerNames, List.copyOf(value));
  }

  /** The command or script, if one is shown. */
  public Optional<String> call() {
    return Optional.ofNullable(call);
  }

  /** The names that were given to the layers. */
  public List<String> layerNames() {
    return layerNames;
  }

  /** The attributes to show, if not all. */
  public Optional<List<String>> keep() {
    return Optional.ofNullable(keep);
  }
}
