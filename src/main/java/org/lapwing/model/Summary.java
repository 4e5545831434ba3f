package org.lapwing.model;

import java.nio.file.Path;
import java.util.List;

/** What there is to say about an answer, beside its rows. */
public interface Summary {
  /** The features that were read and could be used. */
  long features();

  /** The features in the extent that were repaired or skipped. */
  List<Problem> problems();

  /** What the user should know, one sentence or two each. */
  default List<String> warnings() {
    return warningMessages().stream().map(Message::toString).toList();
  }

  /** The same, for a front end that has its own words for the options. */
  List<Message> warningMessages();

  /** The layers that were written. */
  List<WrittenLayer> written();

  /** The layers that were there before and that writing has removed, replaced or not. */
  default List<RemovedLayer> removed() {
    return List.of();
  }

  /** What the answer cost. */
  Stats stats();

  /** A layer in a file. */
  interface WrittenLayer {
    /** The layer's name, with its prefix. */
    String name();

    /** The file that holds it. */
    Path file();

    /** Its number of rows. */
    long rows();
  }

  /** A layer that was in a file, or was that file. */
  interface RemovedLayer {
    /** The layer's name, with its prefix. */
    String name();

    /** The file that held it. */
    Path file();
  }

  /** The cost of an answer. The times of reading and indexing are those of the index's build. */
  interface Stats {
    /** The name of the structure used. */
    String index();

    /** The size of its arrays. */
    long indexBytes();

    /** The index nodes and entries that the queries looked at. */
    long steps();

    /** Seconds to read and check the features. */
    double readSeconds();

    /** Seconds to build the index. */
    double indexSeconds();

    /** Seconds to find and measure. */
    double querySeconds();

    /** Seconds to write. */
    double writeSeconds();
  }
}
