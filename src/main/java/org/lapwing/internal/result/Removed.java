package org.lapwing.internal.result;

import java.nio.file.Path;
import org.lapwing.model.Summary.RemovedLayer;

/** Something that was removed, for the summary. */
record Removed(String name, Path file) implements RemovedLayer {}
