package org.lapwing.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.StoredTime;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.query.overlap.AttributedRow;
import org.lapwing.model.WriteOptions;

/**
 * Gives rows the attributes that the user has named, and hands them on. Rows wait until enough have
 * come to read their attributes at once. For one thread.
 *
 * @param <R> a row
 */
public final class KeptValues<R extends AttributedRow> implements Consumer<R> {
  private final CopiedAttributes attributes;
  private final List<String> ofA;
  private final List<String> ofB;
  private final Consumer<? super R> action;
  private final List<R> waiting = new ArrayList<>();

  /**
   * @param withB whether the rows have the columns {@code b_NAME}
   */
  public KeptValues(
      List<Source> sources, List<String> fields, boolean withB, Consumer<? super R> action) {
    this.action = action;
    attributes = new CopiedAttributes(sources, WriteOptions.defaults().withKeep(fields));
    ofA = attributes.fields(0, "a_").stream().map(Field::name).toList();
    ofB =
        withB
            ? attributes.fields(sources.size() - 1, "b_").stream().map(Field::name).toList()
            : List.of();
  }

  public List<String> columns() {
    return Stream.concat(ofA.stream(), ofB.stream()).toList();
  }

  @Override
  public void accept(R row) {
    if (ofA.isEmpty() && ofB.isEmpty()) {
      action.accept(row);
      return;
    }
    waiting.add(row);
    if (waiting.size() == CopiedAttributes.BATCH) {
      flush();
    }
  }

  /** Hands on the rows that are waiting. Call it after the last one. */
  public void flush() {
    if (waiting.isEmpty()) {
      return;
    }
    attributes.fetch(waiting);
    for (R row : waiting) {
      Map<String, @Nullable Object> values = new LinkedHashMap<>();
      put(ofA, attributes.ofA(row), values);
      put(ofB, attributes.ofB(row), values);
      row.setAttributes(values);
      action.accept(row);
    }
    waiting.clear();
  }

  private static void put(
      List<String> names, @Nullable Object[] own, Map<String, @Nullable Object> values) {
    for (int column = 0; column < names.size(); column++) {
      Object value = own.length == 0 ? null : own[column];
      values.put(names.get(column), value instanceof StoredTime time ? time.instant() : value);
    }
  }
}
