package org.lapwing.internal.saved;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.work.Work;
import org.lapwing.model.LayerOptions;
import org.lapwing.model.RunOptions;
import org.lapwing.testing.SmallLayer;

class FingerprintTest {
  @Test
  void itsPartsAddUpToTheChecksumOfAllBytes(@TempDir Path folder) throws IOException {
    Path file =
        SmallLayer.metric().add(SmallLayer.box(0, 0, 1, 1)).writeTo(folder.resolve("lot.shp"));
    byte[] padding = new byte[2 * Fingerprint.PART + 12_345];
    new Random(1).nextBytes(padding);
    Files.write(folder.resolve("lot.dbf"), padding, StandardOpenOption.APPEND);

    try (Source source = Source.open(file, LayerOptions.defaults())) {
      CRC32C whole = new CRC32C();
      long length = 0;
      for (Path part : source.table().files()) {
        whole.update(Files.readAllBytes(part));
        length += Files.size(part);
      }
      Fingerprint found =
          Work.run(RunOptions.defaults(), work -> Fingerprint.of(source.table(), work));

      assertThat(length).isGreaterThan(padding.length);
      assertThat(found)
          .isEqualTo(new Fingerprint(length, (int) whole.getValue() + Fingerprint.READING_RULES));
    }
  }
}
