package org.lapwing.app.map.canvas;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;

/** Takes files that are dropped on the map. */
@SuppressWarnings("serial")
public final class FileDrop extends TransferHandler {
  private final Consumer<List<Path>> action;

  public FileDrop(Consumer<List<Path>> action) {
    this.action = action;
  }

  @Override
  public boolean canImport(TransferSupport drop) {
    boolean files = drop.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
    if (files && drop.isDrop() && (drop.getSourceDropActions() & COPY) != 0) {
      // After a move, the file manager would delete the file.
      drop.setDropAction(COPY);
    }
    return files && (!drop.isDrop() || drop.getDropAction() != MOVE);
  }

  @Override
  public boolean importData(TransferSupport drop) {
    try {
      List<?> files =
          (List<?>) drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
      action.accept(files.stream().map(file -> ((File) file).toPath()).toList());
      return true;
    } catch (UnsupportedFlavorException | IOException e) {
      return false;
    }
  }
}
