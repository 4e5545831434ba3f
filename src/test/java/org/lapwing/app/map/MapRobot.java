package org.lapwing.app.map;

import static org.lapwing.app.map.Components.await;
import static org.lapwing.app.map.Components.onEventThread;

import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.Point;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.InputEvent;
import java.awt.event.KeyEvent;
import java.awt.event.MouseEvent;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.JComboBox;
import javax.swing.JDialog;
import javax.swing.JFrame;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.JTextField;
import org.lapwing.app.cli.Main;
import org.lapwing.app.map.state.MapState;
import org.locationtech.jts.geom.Coordinate;

/** Runs {@code lapwing view} in this JVM, and works it with the display's own mouse and keys. */
final class MapRobot {
  final CompletableFuture<Integer> exit;
  final JFrame frame;
  final MapWorkspace workspace;
  final MapState state;
  private final Robot robot = new Robot();

  /** The kinds of input events that have arrived. A busy machine delivers them late. */
  private final Set<Integer> arrived = ConcurrentHashMap.newKeySet();

  MapRobot(String... arguments) throws java.awt.AWTException {
    Toolkit.getDefaultToolkit()
        .addAWTEventListener(
            event -> arrived.add(event.getID()),
            AWTEvent.MOUSE_EVENT_MASK | AWTEvent.MOUSE_WHEEL_EVENT_MASK | AWTEvent.KEY_EVENT_MASK);
    String[] call = Stream.concat(Stream.of("view"), Stream.of(arguments)).toArray(String[]::new);
    exit = CompletableFuture.supplyAsync(() -> Main.run(System.out, System.err, call));
    frame = window(JFrame.class);
    workspace = (MapWorkspace) frame.getContentPane();
    state = workspace.state;
    robot.setAutoDelay(15);
    await("the layer", () -> arguments.length == 0 || state.loaded.get().isPresent());
    settle();
  }

  /** Waits for a window of this type to show, and to take the keys. */
  <T extends Window> T window(Class<T> type) {
    Callable<Optional<T>> find =
        () ->
            Stream.of(Window.getWindows())
                .filter(
                    window -> type.isInstance(window) && window.isShowing() && window.isFocused())
                .map(type::cast)
                .findFirst();
    await("a " + type.getSimpleName(), () -> find.call().isPresent());
    pause();
    T window = onEventThread(find).orElseThrow();
    // Without a window manager, AWT is at times wrong about where a new window is, until it is
    // moved.
    Point corner = window instanceof JDialog ? new Point(400, 200) : new Point();
    Components.act(() -> window.setLocation(corner));
    pause();
    await("the window move", () -> window.getLocationOnScreen().equals(corner));
    return window;
  }

  void settle() {
    pause();
    Components.settle(workspace);
    pause();
  }

  /** Where a point of the map is on the screen. */
  Point on(double x, double y) {
    Point2D pixel = state.view.get().pixel(new Coordinate(x, y));
    return at(workspace.canvas, (int) Math.round(pixel.getX()), (int) Math.round(pixel.getY()));
  }

  /** The point of a component at a share of its width, half way down. */
  Point across(Component part, double share) {
    return at(part, (int) (share * (part.getWidth() - 1)), part.getHeight() / 2);
  }

  Point row(String table, int row) {
    JTable found = Components.named(frame, JTable.class, table);
    return at(found, 30, (int) onEventThread(() -> found.getCellRect(row, 0, true)).getCenterY());
  }

  /** The field for the name, in the file chooser that is open. */
  JTextField fileName() {
    JDialog chooser = window(JDialog.class);
    return onEventThread(() -> Components.all(chooser, JTextField.class).findFirst()).orElseThrow();
  }

  Point item(JList<?> list, int index) {
    return at(list, 30, (int) onEventThread(() -> list.getCellBounds(index, index)).getCenterY());
  }

  /** Opens a combo box, and clicks an item. */
  void choose(JComboBox<?> box, int index) {
    click(across(box, 0.5));
    await("the popup", box::isPopupVisible);
    click(
        item(
            ((javax.swing.plaf.basic.ComboPopup) box.getUI().getAccessibleChild(box, 0)).getList(),
            index));
  }

  void click(Point point) {
    drag(point, point);
  }

  void press(Component root, String button) {
    click(across(Components.named(root, AbstractButton.class, button), 0.5));
  }

  void drag(Point from, Point to) {
    robot.mouseMove(from.x, from.y);
    send(MouseEvent.MOUSE_PRESSED, () -> robot.mousePress(InputEvent.BUTTON1_DOWN_MASK));
    for (int step = 1; step <= 4 && !from.equals(to); step++) {
      robot.mouseMove(from.x + (to.x - from.x) * step / 4, from.y + (to.y - from.y) * step / 4);
    }
    send(MouseEvent.MOUSE_RELEASED, () -> robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK));
    settle();
  }

  void scroll(Point point, int notches) {
    robot.mouseMove(point.x, point.y);
    send(MouseEvent.MOUSE_WHEEL, () -> robot.mouseWheel(notches));
    settle();
  }

  /** Holds keys down together. */
  void keys(int... codes) {
    IntStream.of(codes).forEach(code -> send(KeyEvent.KEY_PRESSED, () -> robot.keyPress(code)));
    IntStream.of(codes).forEach(robot::keyRelease);
    settle();
  }

  /** Replaces a field's text by lower-case letters, digits and points, and presses Enter. */
  void enter(JTextField field, String text) {
    click(across(field, 0.5));
    await("the focus", field::isFocusOwner);
    keys(KeyEvent.VK_CONTROL, KeyEvent.VK_A);
    for (int code : text.chars().map(KeyEvent::getExtendedKeyCodeForChar).toArray()) {
      send(KeyEvent.KEY_PRESSED, () -> robot.keyPress(code));
      robot.keyRelease(code);
    }
    keys(KeyEvent.VK_ENTER);
  }

  BufferedImage screenshot() {
    settle();
    return robot.createScreenCapture(frame.getBounds());
  }

  /**
   * Lets the display and the event thread catch up. Robot's own waitForIdle can stall for minutes
   * while a modal dialog is open under Xvfb.
   */
  private void pause() {
    Toolkit.getDefaultToolkit().sync();
    robot.delay(80);
    Components.act(() -> {});
  }

  private void send(int kind, Runnable input) {
    arrived.remove(kind);
    input.run();
    await("event " + kind, () -> arrived.contains(kind));
  }

  private static Point at(Component part, int x, int y) {
    Point corner = onEventThread(part::getLocationOnScreen);
    return new Point(corner.x + x, corner.y + y);
  }
}
