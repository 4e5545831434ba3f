package org.lapwing.internal.io.csv;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.crs.Crs;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.io.file.FileErrors;
import org.lapwing.internal.io.file.FileNames;
import org.lapwing.internal.io.records.FileWindow;
import org.lapwing.internal.io.records.RecordBoxes;
import org.lapwing.internal.io.records.RecordFile;
import org.lapwing.internal.io.records.RecordIds;
import org.lapwing.internal.io.records.RecordReader;
import org.lapwing.internal.io.records.RecordTable;
import org.lapwing.internal.io.records.UntypedValues;
import org.lapwing.internal.io.sibling.Sidecars;
import org.lapwing.internal.io.spi.GeometryType;
import org.lapwing.internal.io.spi.Schema;
import org.lapwing.internal.io.wkb.Wkb;
import org.lapwing.internal.io.wkb.WkbBuilder;
import org.lapwing.model.LapwingException;
import org.lapwing.model.Message;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.csv.CsvTable;
import org.lapwing.text.csv.TextFile;

/**
 * An open layer in CSV. It holds where each row starts and lies, and splits it again when it is
 * read. A column of geometries is no field, but columns of x and y are.
 */
final class CsvLayer extends RecordTable {
  private static final int MAX_SIDECAR_BYTES = 1 << 20;

  private final CsvEncoding encoding;
  private final CsvHeader header;
  private final List<RecordFile> sidecars = new ArrayList<>();
  private final List<CsvColumn> columns;
  private final long[] starts;
  private final RecordIds ids;
  private final RecordBoxes boxes;
  private final Schema schema;

  /** For each field, the position of its column. */
  private final int[] positions;

  /**
   * Opens the file.
   *
   * @param geometry the columns that the user has named for it, if any
   */
  CsvLayer(RecordFile file, @Nullable Charset charset, List<String> geometry) {
    super(file);
    encoding = CsvEncoding.of(file, charset);
    if (encoding.guessed()) {
      warn(
          Message.of(
              "%s is not in UTF-8, and is read as %s. If its text looks wrong, name the encoding with %s.",
              label(), encoding.charset(), OptionKey.ENCODING));
    }
    header = CsvHeader.find(file, encoding, geometry);
    CsvSurvey survey;
    try (CsvSplitter rows = splitter()) {
      survey = new CsvSurvey(file, header, rows, declaredTypes(), this::warn);
    }
    columns = survey.columns;
    starts = survey.starts.build().toArray();
    ids = RecordIds.of(survey.ids.build().toArray());
    positions = IntStream.range(0, columns.size()).filter(this::isField).toArray();
    boxes = RecordBoxes.of(new RowReader(), starts.length);
    schema =
        new Schema(
            file.layerName(),
            header.isPoints() ? GeometryType.POINT : boxes.type(),
            crs(survey.srid),
            fields());
  }

  private CsvSplitter splitter() {
    return new CsvSplitter(file, encoding.charset(), header.separator());
  }

  private boolean isField(int column) {
    return (header.isPoints() || !header.geometry().contains(column))
        && (!header.names().get(column).isEmpty() || columns.get(column).isFilled());
  }

  /** A column without a name is called as GDAL calls it. */
  private List<Field> fields() {
    List<String> given =
        IntStream.of(positions)
            .mapToObj(
                n ->
                    header.names().get(n).isEmpty()
                        ? "field_" + (n + 1)
                        : CsvTable.unguarded(header.names().get(n)))
            .toList();
    List<String> names = UntypedValues.distinct(given, label(), this::warn);
    return IntStream.range(0, positions.length)
        .mapToObj(n -> columns.get(positions[n]).field(names.get(n)))
        .toList();
  }

  private List<String> declaredTypes() {
    String line = sidecar("csvt").lines().findFirst().orElse("");
    List<String> types =
        line.isBlank() ? List.of() : List.of(line.replaceAll("[\"\\s]", "").split("[,;]", -1));
    if (!types.isEmpty() && types.size() != header.names().size()) {
      warn(
          Message.of(
              "%s has %d columns, but its .csvt has %d types, which are not used.",
              label(), header.names().size(), types.size()));
      return List.of();
    }
    return types;
  }

  /** The .prj may be that of a shapefile of the same name, so what the rows state comes first. */
  private Crs crs(int srid) {
    if (srid != 0) {
      return Crs.ofWkt("", srid);
    }
    Crs stated = Crs.ofWkt(sidecar("prj"));
    return header.isInDegrees() && !stated.isGeographic() ? Crs.WGS84 : stated;
  }

  /** The text of a sidecar; empty if there is none. */
  private String sidecar(String extension) {
    List<Path> found = Sidecars.of(file.path()).ending(List.of(extension));
    if (found.isEmpty()) {
      return "";
    }
    RecordFile part = RecordFile.of(found.get(0), FileNames.stem(label()) + "." + extension);
    sidecars.add(part);
    try (FileWindow in = new FileWindow(part)) {
      return TextFile.decode(in.upTo(0, MAX_SIDECAR_BYTES)).strip();
    } catch (IOException e) {
      throw FileErrors.reading(part.label(), e);
    }
  }

  @Override
  public Schema schema() {
    return schema;
  }

  @Override
  public String geometryColumn() {
    return schema.unusedName(
        header.isPoints() ? "geometry" : header.names().get(header.geometry().get(0)));
  }

  @Override
  public List<Path> files() {
    return Stream.concat(Stream.of(file), sidecars.stream()).map(RecordFile::path).toList();
  }

  @Override
  public boolean isOutdated() {
    return super.isOutdated() || sidecars.stream().anyMatch(RecordFile::hasChanged);
  }

  @Override
  public void requireSpelling(String typed) {
    if (encoding.guessed() && !encoding.charset().newEncoder().canEncode(typed)) {
      throw LapwingException.of(
          "%s is read as %s, which lacks letters of the filter. Name its true encoding with %s.",
          label(), encoding.charset(), OptionKey.ENCODING);
    }
  }

  @Override
  protected RecordIds ids() {
    return ids;
  }

  @Override
  protected RecordBoxes boxes() {
    return boxes;
  }

  @Override
  protected RecordReader reader() {
    return new RowReader();
  }

  private final class RowReader implements RecordReader {
    private final CsvSplitter row = splitter();
    private int record;
    private boolean split;

    @Override
    public void moveTo(int next) {
      record = next;
      split = false;
    }

    private CsvSplitter row() {
      if (!split && row.split(starts[record], RecordFile.MAX_RECORD_BYTES) < 0) {
        throw file.damaged("row " + ids.id(record) + " cannot be split");
      }
      split = true;
      return row;
    }

    @Override
    public void geometry(WkbBuilder into) throws Wkb.Malformed {
      if (header.geometry().stream().allMatch(column -> row().isMissing(column))) {
        return;
      }
      if (header.isPoints()) {
        into.begin(Wkb.POINT, false, false);
        into.vertex(ordinate(0), ordinate(1), 0, 0);
      } else {
        WktParser.read(row().cell(header.geometry().get(0)), into);
      }
    }

    private double ordinate(int axis) throws Wkb.Malformed {
      int column = header.geometry().get(axis);
      double number = columns.get(column).number(row().cell(column));
      if (Double.isNaN(number)) {
        throw new Wkb.Malformed(
            "has \"%s\" for %s, which is no number"
                .formatted(Excerpt.of(row().cell(column)), header.names().get(column)));
      }
      return number;
    }

    @Override
    public @Nullable Object value(int field) {
      return columns.get(positions[field]).read(row(), positions[field]);
    }

    @Override
    public void close() {
      row.close();
    }
  }
}
