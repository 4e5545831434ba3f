package org.lapwing.internal.spark;

import java.io.Serializable;
import org.lapwing.model.Extent;
import org.lapwing.model.LapwingException;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.OverlapOptions;
import org.lapwing.model.WriteOptions;

/** What the user asks. It travels to the executors. */
public interface SparkRequest extends Serializable {
  /** How to read layer 0 or 1. */
  LayerOptions layer(int layer);

  OverlapOptions pairs();

  /** The whole plane, with any ranges of spans. */
  Extent extent();

  /** The attributes to copy. */
  WriteOptions writing();

  /** A refusal with its options in the words of the Java call. */
  LapwingException worded(LapwingException refusal);

  /** How many small features a tile should hold; 0 leaves that to the job. */
  int tileSize();
}
