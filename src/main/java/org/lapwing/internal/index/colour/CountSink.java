package org.lapwing.internal.index.colour;

/** Receives a colour and the number of its items in a range, which is never zero. */
@FunctionalInterface
public interface CountSink {
  void accept(int colour, int count);
}
