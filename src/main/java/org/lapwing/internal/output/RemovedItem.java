package org.lapwing.internal.output;

import java.nio.file.Path;
import org.lapwing.model.Summary.RemovedLayer;

/** Something that was removed, for the summary. */
record RemovedItem(String name, Path file) implements RemovedLayer {}
