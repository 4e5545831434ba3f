package org.lapwing.internal.index.colour;

/** Takes a colour and the positive number of its items in a range. */
@FunctionalInterface
public interface CountSink {
  void accept(int colour, int count);
}
