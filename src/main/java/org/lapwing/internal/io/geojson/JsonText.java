package org.lapwing.internal.io.geojson;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.Arrays;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.model.LapwingException;

/** Opens the JSON in a file, and words its faults. */
final class JsonText {
  private static final int MAX_DEPTH = 200;
  private static final byte RECORD_SEPARATOR = 0x1E;
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF};

  /** Python and GDAL write NaN, and some exports leave tabs and line ends in their text. */
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxStringLength(RecordFile.MAX_RECORD_BYTES)
                  .build())
          .build();

  private JsonText() {}

  /** The whole file. A byte-order mark and the separators of RFC 8142 are read as spaces. */
  static JsonParser all(RecordFile file, FileWindow in) throws IOException {
    byte[] first = in.upTo(0, BYTE_ORDER_MARK.length);
    if (first.length > 1 && (first[0] == 0 || first[1] == 0 || (first[0] & 0xFE) == 0xFE)) {
      throw new LapwingException(
          file.label() + " is not text in UTF-8, as GeoJSON must be. Save it in UTF-8.");
    }
    int mark = Arrays.equals(first, BYTE_ORDER_MARK) ? first.length : 0;
    return JSON.createParser(
        new InputStream() {
          private long position;

          @Override
          public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
          }

          @Override
          public int read(byte[] into, int offset, int most) {
            int length = (int) Math.min(most, file.size() - position);
            int from = in.load(position, length);
            byte[] bytes = in.bytes();
            for (int i = 0; i < length; i++) {
              byte next = bytes[from + i];
              into[offset + i] =
                  next == RECORD_SEPARATOR || position + i < mark ? (byte) ' ' : next;
            }
            position += length;
            return length == 0 && most > 0 ? -1 : length;
          }
        });
  }

  /** The object that starts a stretch of the file, with the parser on its first token. */
  static JsonParser object(FileWindow in, long start, long end) throws IOException {
    int from = in.load(start, end - start);
    JsonParser json = JSON.createParser(in.bytes(), from, (int) (end - start));
    json.nextToken();
    return json;
  }

  /** The value that the parser is on, as text. An array or an object is JSON without spaces. */
  static String text(JsonParser json) throws IOException {
    if (json.currentToken().isScalarValue()) {
      return json.getText();
    }
    StringWriter text = new StringWriter();
    try (JsonGenerator out = JSON.createGenerator(text)) {
      int depth = 0;
      do {
        JsonToken token = depth == 0 ? json.currentToken() : json.nextToken();
        depth += token.isStructStart() ? 1 : token.isStructEnd() ? -1 : 0;
        if (token.isNumeric()) {
          out.writeNumber(json.getText());
        } else {
          out.copyCurrentEvent(json);
        }
      } while (depth > 0);
    }
    return text.toString();
  }

  /** The error for a fault that the parser of the whole file has met. */
  static LapwingException fault(RecordFile file, JsonParser json, IOException failure) {
    JsonLocation at = json.currentLocation();
    String message = String.valueOf(failure.getMessage());
    String place = "line " + at.getLineNr() + ", column " + at.getColumnNr();
    if (failure instanceof StreamConstraintsException) {
      return LapwingException.of(
          failure,
          "%s, %s: %s. Check that this is the right file.",
          file.label(),
          place,
          json.getParsingContext().getNestingDepth() >= MAX_DEPTH
              ? "the JSON is nested deeper than the limit of " + MAX_DEPTH
              : "a name, a number or a text is far too long");
    } else if (message.startsWith("Invalid UTF-8")) {
      return LapwingException.of(
          failure,
          "%s, %s: the text is not valid UTF-8, as GeoJSON must be. Save it in UTF-8.",
          file.label(),
          place);
    }
    return file.damaged(
        at.getByteOffset() >= file.size() ? "it is cut short" : "it is not valid JSON at " + place);
  }
}
