package org.lapwing.internal.io.csv;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.charset.UnsupportedCharsetException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.text.csv.TextFile;

/**
 * The encoding of a CSV file.
 *
 * @param start where the text starts, after any byte-order mark
 * @param guessed whether it is a code page that the text only suggests
 */
record CsvEncoding(Charset charset, int start, boolean guessed) {
  private static final int SAMPLE_BYTES = 1 << 16;

  /** A byte-order mark decides, then the user, and then juniversalchardet. */
  static CsvEncoding of(RecordFile file, @Nullable Charset named) {
    try (FileWindow in = new FileWindow(file)) {
      byte[] first = in.upTo(0, SAMPLE_BYTES);
      for (Charset charset :
          List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16LE, StandardCharsets.UTF_16BE)) {
        byte[] mark = "\uFEFF".getBytes(charset);
        if (Arrays.equals(mark, Arrays.copyOf(first, mark.length))) {
          return new CsvEncoding(charset, mark.length, false);
        }
      }
      if (IntStream.range(0, first.length).anyMatch(at -> first[at] == 0)) {
        throw TextFile.notText(file.label());
      }
      if (named != null) {
        return new CsvEncoding(named, 0, false);
      }
      byte[] sample = sample(file, in);
      boolean utf8 =
          Arrays.equals(
              sample, new String(sample, StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8));
      return new CsvEncoding(utf8 ? StandardCharsets.UTF_8 : TextFile.charset(sample), 0, !utf8);
    } catch (IOException e) {
      throw FileErrors.reading(file.label(), e);
    } catch (UnsupportedCharsetException e) {
      throw TextFile.notText(file.label());
    }
  }

  /** The first words that are not plain ASCII, wherever they are. Coordinates would drown them. */
  private static byte[] sample(RecordFile file, FileWindow in) {
    ByteArrayOutputStream sample = new ByteArrayOutputStream();
    for (long position = 0; position < file.size() && sample.size() < SAMPLE_BYTES; ) {
      byte[] bytes = in.upTo(position, SAMPLE_BYTES);
      // A word is not cut at the end of the piece, unless it fills the piece.
      int end = bytes.length;
      while (end > 0 && position + bytes.length < file.size() && isInWord(bytes[end - 1])) {
        end--;
      }
      end = end == 0 ? bytes.length : end;
      for (int at = 0; at < end; at++) {
        if (bytes[at] < 0) {
          int from = at;
          while (from > 0 && isInWord(bytes[from - 1])) {
            from--;
          }
          while (at < end && isInWord(bytes[at])) {
            at++;
          }
          sample.write(bytes, from, at - from);
          sample.writeBytes(at < bytes.length ? new byte[] {' '} : new byte[0]);
        }
      }
      position += end;
    }
    return sample.toByteArray();
  }

  /** Digits and letters may be the later bytes of a character. */
  private static boolean isInWord(byte next) {
    return next < 0 || (next >= '0' && next != ';');
  }
}
