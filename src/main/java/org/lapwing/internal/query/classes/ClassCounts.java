package org.lapwing.internal.query.classes;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.lapwing.model.ClassRow;

/** The classes of one extent. They are held in arrays, and a row is made when it is asked for. */
public final class ClassCounts extends AbstractList<ClassRow> {
  private final String extent;
  private final int number;
  private final @Nullable Object[] values;
  private final int[] counts;
  private final List<ClassCover> covers;
  private final double extentArea;

  /**
   * Takes ownership of the arrays.
   *
   * @param number the number of classes, even if they are not listed
   * @param counts empty if they were not asked for; the same holds for {@code covers}
   */
  ClassCounts(
      String extent,
      int number,
      @Nullable Object[] values,
      int[] counts,
      List<ClassCover> covers,
      double extentArea) {
    this.extent = extent;
    this.number = number;
    this.values = values;
    this.counts = counts;
    this.covers = covers;
    this.extentArea = extentArea;
  }

  public List<@Nullable Object> values() {
    return Arrays.asList(values);
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public ClassRow get(int row) {
    double gross = covers.isEmpty() ? Double.NaN : covers.get(row).gross();
    double net = covers.isEmpty() ? Double.NaN : covers.get(row).net();
    double percent = extentArea > 0 ? Math.min(100, 100 * net / extentArea) : Double.NaN;
    return new Row(extent, values[row], counts.length == 0 ? 0 : counts[row], gross, net, percent);
  }

  /** A row without a class, whose count is the number of classes. */
  public ClassRow numberAsRow() {
    return new Row(extent, null, number, Double.NaN, Double.NaN, Double.NaN);
  }

  public int number() {
    return number;
  }

  public ClassCover cover(int row) {
    return covers.get(row);
  }

  private record Row(
      String extent,
      @Nullable Object value,
      long count,
      double area,
      double netArea,
      double percent)
      implements ClassRow {}
}
