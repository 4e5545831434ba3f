package org.lapwing.app.eclipse;

import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.lapwing.app.input.OptionWords;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.model.OptionKey;

/** Words the options in a message by the labels of the command's parameters in plugin.xml. */
final class ParameterLabels {
  private ParameterLabels() {}

  static String of(OptionKey option, @Nullable Object value) {
    String label =
        switch (option) {
          case LAYER -> "Layer";
          case CRS -> "CRS";
          case ENCODING -> "Encoding";
          case LONG_EDGES -> "Long Edges";
          case SKIP_UNREADABLE -> "Skip Unreadable Features";
          case EXTENT -> "Extent";
          case OUTPUT -> "Output";
          case OVERWRITE -> "Overwrite";
          default -> null;
        };
    return label == null
        ? OptionWords.withoutControl(option, value)
        : "the parameter “" + label + "”" + (value == null ? "" : " = " + OptionWords.typed(value));
  }

  /** The same where the user works through dialogs, in which Reading Options has its own labels. */
  static String inDialog(OptionKey option, @Nullable Object value) {
    return ReadingOptions.words(option, value).orElse(of(option, value));
  }
}
