package org.lapwing.app.map;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.JTextArea;

/** Finds and reads Swing components as a user does, by their names, and waits for them. */
public final class Components {
  private static final long PATIENCE_SECONDS = 90;

  private Components() {}

  static <T> T onEventThread(Callable<T> action) {
    FutureTask<T> task = new FutureTask<>(action);
    EventQueue.invokeLater(task);
    try {
      return task.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException | InterruptedException | java.util.concurrent.TimeoutException e) {
      throw new AssertionError(e);
    }
  }

  public static void act(Runnable action) {
    onEventThread(Executors.callable(action));
  }

  /** Waits for a condition, which is tested on the event thread. */
  public static void await(String what, Callable<Boolean> condition) {
    long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!onEventThread(condition)) {
      assertThat(deadline - System.nanoTime()).as("time left to see " + what).isPositive();
      java.util.concurrent.locks.LockSupport.parkNanos(5_000_000);
    }
  }

  static void settle(MapWorkspace workspace) {
    await("the map settle", workspace::isSettled);
  }

  /** The visible components of a type. For the event thread. */
  static <T> Stream<T> all(Component root, Class<T> type) {
    if (!root.isVisible()) {
      return Stream.empty();
    }
    Stream<T> inner =
        root instanceof Container container
            ? Stream.of(container.getComponents()).flatMap(child -> all(child, type))
            : Stream.empty();
    return Stream.concat(Stream.of(root).filter(type::isInstance).map(type::cast), inner);
  }

  static <T extends Component> T named(Component root, Class<T> type, String name) {
    return onEventThread(
        () ->
            all(root, type)
                .filter(part -> name.equals(part.getAccessibleContext().getAccessibleName()))
                .findFirst()
                .orElseThrow(() -> new AssertionError("No " + type.getSimpleName() + " " + name)));
  }

  /** What the labels and paragraphs say. */
  static List<String> texts(Component root) {
    return onEventThread(
        () ->
            Stream.concat(
                    all(root, JLabel.class).map(JLabel::getText),
                    all(root, JTextArea.class).map(JTextArea::getText))
                .toList());
  }

  /** A table's rows, with bars between the cells. */
  static List<String> rows(Component root, String name) {
    JTable table = named(root, JTable.class, name);
    return onEventThread(
        () ->
            IntStream.range(0, table.getRowCount())
                .mapToObj(
                    row ->
                        IntStream.range(0, table.getColumnCount())
                            .mapToObj(column -> table.getValueAt(row, column).toString())
                            .collect(Collectors.joining("|")))
                .toList());
  }
}
