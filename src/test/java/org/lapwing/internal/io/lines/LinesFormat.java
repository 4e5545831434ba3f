package org.lapwing.internal.io.lines;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.spi.Dataset;
import org.lapwing.internal.io.spi.Format;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.spi.SequentialTable;
import org.lapwing.internal.io.spi.StoredRow;
import org.lapwing.internal.io.spi.Table;
import org.lapwing.model.LapwingException;
import org.lapwing.text.WktText;
import org.lapwing.text.csv.TextFile;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.io.ParseException;

/** A format for tests. Each line is a feature: a class, a tab and WKT. Ids count from 1. */
public final class LinesFormat extends Format {
  public LinesFormat() {
    super("lines", List.of(), Capability.READ);
  }

  @Override
  public Dataset open(Path file, String label, Charset encoding) {
    List<Field> fields = List.of(new Field("use", FieldType.TEXT));
    Schema schema = new Schema(FileNames.stem(file), GeometryType.POLYGON, Crs.NONE, fields);
    return new Dataset(
        label, List.of(schema.name()), List.of(), name -> table(file, label, schema));
  }

  private static Table table(Path file, String label, Schema schema) {
    return new SequentialTable() {
      @Override
      protected void forEach(Envelope window, int[] fields, Consumer<StoredRow> action) {
        long id = 0;
        for (String line : TextFile.lines(file).toList()) {
          String[] cells = line.split("\t", -1);
          Object[] values = IntStream.of(fields).mapToObj(n -> cells[n]).toArray();
          try {
            action.accept(new StoredRow(++id, WktText.read(cells[1]), values, null));
          } catch (ParseException e) {
            throw LapwingException.of(e, "%s, line %d: %s.", label, id, e);
          }
        }
      }

      @Override
      public Schema schema() {
        return schema;
      }

      @Override
      public String label() {
        return label;
      }

      @Override
      public List<Path> files() {
        return List.of(file);
      }

      @Override
      public long estimatedSize() {
        return TextFile.lines(file).count();
      }

      @Override
      public Envelope bounds() {
        Envelope all = new Envelope();
        forEach(null, new int[0], row -> all.expandToInclude(row.geometry().getEnvelopeInternal()));
        return all;
      }
    };
  }
}
