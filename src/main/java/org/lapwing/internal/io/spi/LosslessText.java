package org.lapwing.internal.io.spi;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;

/** Decodes faulty text so that different values stay different. */
public final class LosslessText {
  /** What Java's own decoding puts in place of every faulty byte. */
  public static final char REPLACEMENT = '\uFFFD';

  private LosslessText() {}

  /** The text, with each byte that is not valid in the encoding written as in {@code \xE9}. */
  public static String decode(byte[] bytes, int from, int to, Charset charset) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes, from, to - from);
    CharBuffer out = CharBuffer.allocate(4 * (to - from));
    CoderResult result = decoder.decode(in, out, true);
    while (result.isError()) {
      out.put("\\x" + HexFormat.of().withUpperCase().toHexDigits(in.get()));
      result = decoder.decode(in, out, true);
    }
    return out.flip().toString();
  }
}
