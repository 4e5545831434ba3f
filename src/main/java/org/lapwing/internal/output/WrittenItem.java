package org.lapwing.internal.output;

import java.nio.file.Path;
import org.lapwing.model.Summary.WrittenLayer;

/** Something that was written, for the summary. */
public record WrittenItem(String name, Path file, long rows) implements WrittenLayer {}
