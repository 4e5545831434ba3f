package org.lapwing.app.eclipse.host;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.ImageLoader;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Menu;
import org.eclipse.swt.widgets.MenuItem;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PlatformUI;

/** Works the workbench's widgets from another thread. */
final class User {
  private static final int PATIENCE_SECONDS = 60;

  private User() {}

  static IWorkbenchWindow window() {
    return PlatformUI.getWorkbench().getWorkbenchWindows()[0];
  }

  /** Starts something on SWT's thread, which may open a dialog and wait there. */
  static <T> CompletableFuture<T> begin(Callable<T> action) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Display.getDefault()
        .asyncExec(
            () -> {
              try {
                result.complete(action.call());
              } catch (Exception e) {
                result.completeExceptionally(e);
              }
            });
    return result.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS);
  }

  static <T> T now(Callable<T> action) {
    return begin(action).join();
  }

  /** Waits for a dialog with this title. */
  static Shell dialog(String title) throws InterruptedException, TimeoutException {
    for (int tenth = 0; tenth < 10 * PATIENCE_SECONDS; tenth++) {
      Optional<Shell> found =
          now(
              () ->
                  Arrays.stream(Display.getCurrent().getShells())
                      .filter(shell -> shell.isVisible() && shell.getText().equals(title))
                      .findFirst());
      if (found.isPresent()) {
        return found.get();
      }
      Thread.sleep(100);
    }
    throw new TimeoutException(
        "No dialog "
            + title
            + " among "
            + now(() -> Arrays.toString(Display.getCurrent().getShells())));
  }

  /** The controls of a kind within another. For SWT's thread. */
  static <T> Stream<T> all(Class<T> kind, Control root) {
    Stream<T> below =
        root instanceof Composite parent
            ? Arrays.stream(parent.getChildren()).flatMap(child -> all(kind, child))
            : Stream.empty();
    return Stream.concat(Stream.of(root).filter(kind::isInstance).map(kind::cast), below);
  }

  static void press(Shell dialog, String label) {
    now(
        () -> {
          all(Button.class, dialog)
              .filter(button -> button.getText().replace("&", "").equals(label))
              .findFirst()
              .orElseThrow()
              .notifyListeners(SWT.Selection, new Event());
          return null;
        });
  }

  /** Opens a menu of the menu bar, and returns its items. For SWT's thread. */
  static MenuItem[] menu(String label) {
    Menu menu =
        Arrays.stream(window().getShell().getMenuBar().getItems())
            .filter(item -> item.getText().replace("&", "").equals(label))
            .findFirst()
            .orElseThrow()
            .getMenu();
    menu.notifyListeners(SWT.Show, new Event());
    return menu.getItems();
  }

  static void photograph(Path file) {
    now(
        () -> {
          Display display = Display.getCurrent();
          // With no window manager, the shell's bounds count a border that is not there.
          Shell shell = window().getShell();
          Rectangle inside = shell.getClientArea();
          Point corner = shell.toDisplay(inside.width, inside.height);
          Image image = new Image(display, corner.x, corner.y);
          GC screen = new GC(display);
          screen.copyArea(image, 0, 0);
          ImageLoader loader = new ImageLoader();
          loader.data = new ImageData[] {image.getImageData()};
          loader.save(file.toString(), SWT.IMAGE_PNG);
          screen.dispose();
          image.dispose();
          return null;
        });
  }
}
