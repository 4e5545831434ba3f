package org.lapwing.app.eclipse;

import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.lapwing.app.input.ReadingOptions;

/** Shows why a layer was refused, and takes the {@link ReadingOptions} that answer it. */
final class ReadingDialog extends MessageDialog {
  private ReadingOptions options;

  ReadingDialog(Shell shell, String refusal, ReadingOptions options) {
    super(
        shell,
        "Reading Options",
        null,
        LegacyActionTools.escapeMnemonics(refusal),
        QUESTION,
        0,
        "&Try Again",
        "Cancel");
    this.options = options;
  }

  /** As the user left them. */
  ReadingOptions options() {
    return options;
  }

  @Override
  protected Control createCustomArea(Composite parent) {
    Composite form = new Composite(parent, SWT.NONE);
    Text crs = text(form, ReadingOptions.CRS, options.crs());
    Text encoding = text(form, ReadingOptions.ENCODING, options.encoding());
    new Label(form, SWT.NONE).setText(ReadingOptions.LONG_EDGES);
    Combo edges = new Combo(form, SWT.READ_ONLY);
    edges.setItems(ReadingOptions.labels());
    edges.setText(ReadingOptions.label(options.longEdges()));
    Button skip = new Button(form, SWT.CHECK);
    skip.setText(ReadingOptions.SKIP);
    skip.setSelection(options.skipUnreadable());
    GridDataFactory.swtDefaults().span(2, 1).applyTo(skip);
    GridLayoutFactory.fillDefaults().numColumns(2).generateLayout(form);
    // A parent hears of its disposal while its children can still be read.
    form.addDisposeListener(
        event ->
            options =
                new ReadingOptions(
                    crs.getText(),
                    encoding.getText(),
                    ReadingOptions.labelled(edges.getText()),
                    skip.getSelection()));
    return form;
  }

  private static Text text(Composite form, String name, String value) {
    new Label(form, SWT.NONE).setText(name);
    Text text = new Text(form, SWT.BORDER);
    text.setText(value);
    text.setMessage("As the file says");
    return text;
  }
}
