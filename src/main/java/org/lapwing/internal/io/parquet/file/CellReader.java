package org.lapwing.internal.io.parquet.file;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.FieldType;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.JsonTree;
import org.lapwing.text.ValueText;

/**
 * Reads one column of a row group as an attribute. A list or a map becomes JSON text. For one
 * thread.
 */
public final class CellReader {
  /** A few bytes of run lengths can stand for a list of any length. */
  private static final int MOST_ITEMS = 1_000_000;

  private final ParquetFile file;
  private final ColumnNode column;
  private final List<ColumnCursor> leaves;
  private final List<LeafType> types;
  private long row = -1;
  private @Nullable Object value;
  private int items;

  /**
   * @param column a node that lies in no list
   * @param cursors opens a cursor on one of its leaves
   */
  public CellReader(
      ParquetFile file, ColumnNode column, Function<ColumnNode, ColumnCursor> cursors) {
    this.file = file;
    this.column = column;
    leaves = column.leaves().stream().map(cursors).toList();
    types = column.leaves().stream().map(LeafType::of).toList();
  }

  /** The type of the values that a reader of this column gives. */
  public static FieldType typeOf(ColumnNode column) {
    return isFlat(column) ? LeafType.of(column).type() : FieldType.TEXT;
  }

  private static boolean isFlat(ColumnNode column) {
    return column.isLeaf() && !column.isRepeated();
  }

  /** The value in a row, which is not before the last one that was read. */
  public @Nullable Object read(long target) {
    if (row != target) {
      for (ColumnCursor leaf : leaves) {
        leaf.seek(target);
      }
      items = 0;
      Object read = isFlat(column) ? scalar(column) : assemble(column);
      value = read == null || isFlat(column) ? read : JsonTree.text(read);
      row = target;
    }
    return value;
  }

  private @Nullable Object scalar(ColumnNode leaf) {
    ColumnCursor at = first(leaf);
    return at.isNull() ? null : types.get(leaf.index() - column.index()).reader().apply(at);
  }

  private ColumnCursor first(ColumnNode node) {
    return leaves.get(node.index() - column.index());
  }

  private @Nullable Object assemble(ColumnNode node) {
    if (first(node).definition() >= node.definition()) {
      return node.isRepeated() ? list(node, this::present) : present(node);
    }
    boolean parentIsPresent = first(node).definition() == node.definition() - 1;
    skip(node);
    return node.isRepeated() && parentIsPresent ? List.of() : null;
  }

  /** An absent node has one entry in each of its leaves. */
  private void skip(ColumnNode node) {
    if (node.isLeaf()) {
      first(node).advance();
    }
    node.children().forEach(this::skip);
  }

  private List<@Nullable Object> list(
      ColumnNode repeated, Function<ColumnNode, @Nullable Object> item) {
    List<@Nullable Object> all = new ArrayList<>();
    if (first(repeated).definition() < repeated.definition()) {
      skip(repeated);
      return all;
    }
    do {
      if (++items > MOST_ITEMS) {
        throw LapwingException.of(
            "%s has a list of over %,d items in its column %s. Leave the column out with %s.",
            file.label(), MOST_ITEMS, column, OptionKey.KEEP);
      }
      all.add(item.apply(repeated));
    } while (first(repeated).repetition() == repeated.repetition());
    return all;
  }

  private @Nullable Object present(ColumnNode node) {
    if (node.isLeaf()) {
      Object scalar = scalar(node);
      first(node).advance();
      return scalar;
    }
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    ColumnNode inner = node.children().get(0);
    if (!node.isCollection()) {
      node.children().forEach(child -> members.put(child.name(), assemble(child)));
    } else if (node.isMap() && inner.children().size() == 2) {
      list(
          inner,
          pair ->
              members.put(key(assemble(pair.children().get(0))), assemble(pair.children().get(1))));
    } else {
      // Old writers repeat the item itself, and not a group that wraps it.
      boolean wraps =
          inner.children().size() == 1
              && !inner.children().get(0).isRepeated()
              && !inner.name().equals("array")
              && !inner.name().equals(node.name() + "_tuple");
      return list(inner, wraps ? wrapper -> assemble(wrapper.children().get(0)) : this::present);
    }
    return members;
  }

  private static String key(@Nullable Object key) {
    return key == null ? "null" : ValueText.of(key);
  }
}
