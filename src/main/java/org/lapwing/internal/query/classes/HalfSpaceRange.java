package org.lapwing.internal.query.classes;

import java.util.List;
import java.util.stream.DoubleStream;
import org.lapwing.internal.index.colour.HalfSpace;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;

/**
 * A half-space, and what its axes stand for.
 *
 * @param axes two or more of {@link #X}, {@link #Y} and the positions of fields, ascending
 * @param option the option that gives it, for errors
 */
public record HalfSpaceRange(List<Integer> axes, HalfSpace half, OptionKey option) {
  /** These lie below -1, the position of the feature id, which a rule may name too. */
  public static final int X = -3;

  public static final int Y = -2;
  public static final List<Integer> PLANE = List.of(X, Y);

  /** The closed half-plane to the left of a directed line. */
  public static HalfSpaceRange leftOf(double x1, double y1, double x2, double y2) {
    if (!DoubleStream.of(x1, y1, x2, y2).allMatch(Double::isFinite) || (x1 == x2 && y1 == y2)) {
      throw LapwingException.of(
          "%s needs a line. Give two different, finite points, as X1,Y1,X2,Y2.", OptionKey.LEFT_OF);
    }
    return new HalfSpaceRange(PLANE, HalfSpace.leftOf(x1, y1, x2, y2), OptionKey.LEFT_OF);
  }
}
