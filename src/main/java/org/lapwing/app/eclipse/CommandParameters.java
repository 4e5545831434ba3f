package org.lapwing.app.eclipse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletionException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.OperationCanceledException;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.LabelProvider;
import org.eclipse.jface.window.Window;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.dialogs.ElementListSelectionDialog;
import org.jspecify.annotations.Nullable;
import org.lapwing.Layer;
import org.lapwing.Locations;
import org.lapwing.app.input.ExtentText;
import org.lapwing.app.input.ReadingOptions;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.WriteOptions;

/**
 * The command's parameters. One that is missing is asked for in a dialog, and cancelling that
 * throws {@link OperationCanceledException}.
 */
final class CommandParameters {
  private final ExecutionEvent event;
  private final Shell shell;

  CommandParameters(ExecutionEvent event, Shell shell) {
    this.event = event;
    this.shell = shell;
  }

  boolean namesFile() {
    return given("file").isPresent();
  }

  Path file() {
    return Locations.of(
        given("file")
            .orElseGet(() -> askFile(SWT.OPEN, "Open a Layer", "", Layer.readableExtensions())));
  }

  LayerOptions layerOf(Path file) {
    LayerOptions options =
        new ReadingOptions(
                given("crs").orElse(""),
                given("encoding").orElse(""),
                given("longEdges").map(ReadingOptions::longEdges).orElse(null),
                given("skipUnreadable").map(Boolean::parseBoolean).orElse(false))
            .replacing(LayerOptions.defaults());
    return given("layer").or(() -> askLayer(file)).map(options::withName).orElse(options);
  }

  /**
   * Does work on a layer, on a job's thread. If a refusal names a reading option, it asks for those
   * options and tries again. A script, which gives the file, the extent and the output, is never
   * asked.
   */
  <T> T reading(LayerOptions options, Function<LayerOptions, T> work) {
    try {
      return work.apply(options);
    } catch (LapwingException | CompletionException e) {
      Throwable cause = e instanceof CompletionException ? e.getCause() : e;

      boolean scripted =
          Stream.of("file", "extent", "output").allMatch(name -> given(name).isPresent());
      if (scripted
          || !(cause instanceof LapwingException refusal)
          || !ReadingOptions.areNamedIn(refusal.message())) {
        throw e;
      }
      String text = refusal.message().worded(ParameterLabels::inDialog);
      return reading(shell.getDisplay().syncCall(() -> askReading(text, options)), work);
    }
  }

  private LayerOptions askReading(String refusal, LayerOptions options) {
    ReadingDialog dialog = new ReadingDialog(shell, refusal, ReadingOptions.of(options));
    if (dialog.open() != Window.OK) {
      throw new CancellationException();
    }
    return dialog.options().replacing(options);
  }

  Optional<Extent> givenExtent() {
    return given("extent").map(CommandParameters::extent);
  }

  Extent askExtent() {
    InputDialog dialog =
        new InputDialog(
            shell,
            "Choose an Extent",
            "XMIN,YMIN,XMAX,YMAX in the layer's coordinates. Leave it empty for the whole layer.",
            "",
            CommandParameters::faultIn);
    proceedIf(dialog.open() == Window.OK);
    return extent(dialog.getValue());
  }

  Output output() {
    Optional<String> named = given("output");
    Path file =
        Locations.of(
            named.orElseGet(
                () ->
                    askFile(
                        SWT.SAVE,
                        "Save the Overlaps",
                        "overlaps.gpkg",
                        Layer.writableExtensions())));
    boolean overwrite = given("overwrite").map(Boolean::parseBoolean).orElse(false);
    if (!overwrite && named.isEmpty() && Files.exists(file)) {
      confirmReplacing(file);
      overwrite = true;
    }
    return new Output(file, WriteOptions.defaults().withOverwrite(overwrite));
  }

  private Optional<String> given(String parameter) {
    return Optional.ofNullable(event.getParameter(parameter));
  }

  private String askFile(int style, String title, String name, List<String> extensions) {
    FileDialog dialog = new FileDialog(shell, style);
    dialog.setText(title);
    dialog.setFileName(name);
    dialog.setFilterExtensions(new String[] {"*." + String.join(";*.", extensions), "*"});
    dialog.setFilterNames(
        new String[] {"Layers (" + String.join(", ", extensions) + ")", "All files"});
    String chosen = dialog.open();
    proceedIf(chosen != null);
    return chosen;
  }

  private Optional<String> askLayer(Path file) {
    List<String> names = Layer.namesIn(file);
    if (names.size() < 2) {
      return Optional.empty();
    }
    ElementListSelectionDialog dialog = new ElementListSelectionDialog(shell, new LabelProvider());
    dialog.setTitle("Choose a Layer");
    dialog.setMessage("The layer to search for overlaps:");
    dialog.setElements(names.toArray());
    dialog.setHelpAvailable(false);
    proceedIf(dialog.open() == Window.OK);
    return Optional.of((String) dialog.getFirstResult());
  }

  private void confirmReplacing(Path file) {
    String name = file.getFileName().toString();
    String question =
        Layer.canAddLayersTo(file)
            ? "Replace any earlier overlaps in %s? Its other layers stay."
            : "Replace %s, and the results beside it?";
    String message = question.formatted(LegacyActionTools.escapeMnemonics(name));
    int button =
        MessageDialog.open(
            MessageDialog.CONFIRM,
            shell,
            "Replace Results",
            message,
            SWT.NONE,
            "&Replace",
            "Cancel");
    proceedIf(button == 0);
  }

  private static Extent extent(String text) {
    return text.isBlank() ? Extent.everything() : ExtentText.parse(text);
  }

  private static @Nullable String faultIn(String text) {
    try {
      extent(text);
      return null;
    } catch (LapwingException e) {
      return e.message().worded(ParameterLabels::of);
    }
  }

  private static void proceedIf(boolean confirmed) {
    if (!confirmed) {
      throw new OperationCanceledException();
    }
  }

  /** Where and how to write. */
  record Output(Path file, WriteOptions options) {}
}
