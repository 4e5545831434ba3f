package org.lapwing.app.cli;

import java.util.List;
import org.lapwing.internal.query.classes.ClassStructures;
import org.lapwing.internal.query.coverage.CoverageEngine;
import org.lapwing.internal.query.overlap.OverlapEngine;
import org.lapwing.internal.query.select.SelectEngine;

/** The names that each command's {@code --index} takes beside {@code auto}, for its help. */
enum CommandIndexes {
  OVERLAPS,
  CLASSES,
  SELECT,
  COVERAGE;

  List<String> list() {
    return switch (this) {
      case OVERLAPS -> OverlapEngine.structures();
      case CLASSES -> ClassStructures.names();
      case SELECT -> SelectEngine.structures();
      case COVERAGE -> CoverageEngine.structures();
    };
  }
}
