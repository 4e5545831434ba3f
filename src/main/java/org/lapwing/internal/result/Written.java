package org.lapwing.internal.result;

import java.nio.file.Path;
import org.lapwing.model.Summary.WrittenLayer;

/** Something that was written, for the summary. */
public record Written(String name, Path file, long rows) implements WrittenLayer {}
