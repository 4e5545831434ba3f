package org.lapwing.internal.io.parquet.file;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.spi.Limits;

/**
 * A node of a file's schema: a group of columns, or a leaf, which is one stored column.
 *
 * @param path the names from a top-level column down to this node
 * @param definition the definition level at which this node is present
 * @param repetition how many nodes of the path are repeated
 * @param index the position of its first leaf among the file's
 */
public record ColumnNode(
    SchemaElement element,
    List<String> path,
    int definition,
    int repetition,
    int index,
    List<ColumnNode> children) {
  /** Builds the tree from the footer's list, which is in depth-first order. */
  static ColumnNode tree(List<SchemaElement> elements) {
    Iterator<SchemaElement> rest = elements.iterator();
    ColumnNode root = read(next(rest), rest, List.of(), 0, 0, new int[1]);
    if (rest.hasNext() || root.isLeaf()) {
      throw new IllegalArgumentException("its schema is not a tree of columns");
    }
    return root;
  }

  private static ColumnNode read(
      SchemaElement element,
      Iterator<SchemaElement> rest,
      List<String> path,
      int definition,
      int repetition,
      int[] leaves) {
    if (path.size() > Limits.MAX_NESTING) {
      throw new IllegalArgumentException(
          "its columns nest more than " + Limits.MAX_NESTING + " deep");
    }
    int index = leaves[0];
    List<ColumnNode> children = new ArrayList<>();
    while (children.size() < element.num_children) {
      SchemaElement child = next(rest);
      children.add(
          read(
              child,
              rest,
              Stream.concat(path.stream(), Stream.of(child.name)).toList(),
              definition + (child.repetition_type == FieldRepetitionType.REQUIRED ? 0 : 1),
              repetition + (child.repetition_type == FieldRepetitionType.REPEATED ? 1 : 0),
              leaves));
    }
    if (children.isEmpty()) {
      if (element.type == null
          || (element.type == Type.FIXED_LEN_BYTE_ARRAY && element.type_length <= 0)) {
        throw new IllegalArgumentException("its column " + element.name + " has no type");
      }
      leaves[0]++;
    }
    return new ColumnNode(element, path, definition, repetition, index, List.copyOf(children));
  }

  private static SchemaElement next(Iterator<SchemaElement> rest) {
    if (!rest.hasNext()) {
      throw new IllegalArgumentException("its schema ends too soon");
    }
    return rest.next();
  }

  public String name() {
    return element.name;
  }

  public boolean isLeaf() {
    return children.isEmpty();
  }

  public boolean isRepeated() {
    return element.repetition_type == FieldRepetitionType.REPEATED;
  }

  /** Whether it is a column with one value of this type in each row. */
  public boolean isSingle(Type type) {
    return isLeaf() && repetition == 0 && element.type == type;
  }

  /** Whether it is a group that only wraps the repeated node of a list or a map. */
  public boolean isCollection() {
    boolean annotated =
        element.converted_type == ConvertedType.LIST
            || (element.isSetLogicalType() && element.logicalType.isSetLIST())
            || isMap();
    return annotated && children.size() == 1 && children.get(0).isRepeated();
  }

  boolean isMap() {
    return element.converted_type == ConvertedType.MAP
        || element.converted_type == ConvertedType.MAP_KEY_VALUE
        || (element.isSetLogicalType() && element.logicalType.isSetMAP());
  }

  /** The node at a path below this one; null if there is none. */
  public @Nullable ColumnNode find(List<String> names) {
    return names.isEmpty()
        ? this
        : children.stream()
            .filter(child -> child.name().equals(names.get(0)))
            .findFirst()
            .map(child -> child.find(names.subList(1, names.size())))
            .orElse(null);
  }

  public List<ColumnNode> leaves() {
    return isLeaf()
        ? List.of(this)
        : children.stream().flatMap(child -> child.leaves().stream()).toList();
  }

  /** The path, with dots. */
  @Override
  public String toString() {
    return String.join(".", path);
  }
}
