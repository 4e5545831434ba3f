package org.lapwing.internal.load.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.lapwing.internal.feature.FeatureEdit;
import org.lapwing.internal.feature.FeatureSet;
import org.lapwing.internal.field.Field;
import org.lapwing.internal.field.FieldType;
import org.lapwing.internal.io.spi.Rows;
import org.lapwing.internal.load.Loader;
import org.lapwing.internal.load.ScanColumns;
import org.lapwing.internal.load.Source;
import org.lapwing.internal.work.Work;
import org.lapwing.model.FeatureId;
import org.lapwing.model.LapwingException;
import org.lapwing.model.OptionKey;
import org.lapwing.text.Excerpt;
import org.lapwing.text.FieldNames;
import org.locationtech.jts.geom.Geometry;

/**
 * Turns a caller's edits into features. An edited row goes through the loader like any other, so it
 * is filtered, repaired and refused by the same rules. For one thread at a time.
 */
public final class EditReader {
  /** Features whose ids are not their feature ids are numbered from here, after all others. */
  private static final long FIRST_SPARE_FID = 1L << 62;

  private final Source source;
  private final FeatureSet features;
  private final HeldColumns held;
  private final EditedTable edited;
  private final RowsInMemory scratch;

  /** Reads the scratch table, whose last field holds the id that the caller gave. */
  private final Source unfiltered;

  private final ScanColumns filterColumns = new ScanColumns();
  private final Predicate<Rows> filter;
  private final Set<Integer> spanFields;

  /** Rows without geometry that show how the layer spells its dates and numbers. */
  private final List<EditedRow> examples = new ArrayList<>();

  /** Made when an edit first needs it. Several rows may have one id. */
  private @Nullable Map<@Nullable Object, long[]> fidsOfId;

  private long spareFid = FIRST_SPARE_FID;

  /**
   * Reads the fields that edits will need.
   *
   * @param features all that was read of the source, as their first layer
   */
  public EditReader(Source source, FeatureSet features) {
    this.source = source;
    this.features = features;
    Field givenId = new Field(source.table().schema().unusedName("given id"), FieldType.TEXT);
    scratch = new RowsInMemory(source.table(), givenId, features.workingCrs().bounds());
    Source filtered = Source.of(scratch, source.options().withIdField(givenId.name()));
    filter = filtered.filter(filterColumns);
    unfiltered = source.options().where().isEmpty() ? filtered : filtered.filteredBy("INCLUDE");
    spanFields =
        source.spanFields().stream()
            .flatMapToInt(Arrays::stream)
            .filter(field -> field >= 0)
            .boxed()
            .collect(Collectors.toSet());
    ScanColumns used = new ScanColumns();
    used.add(source.idField());
    spanFields.forEach(used::add);
    Arrays.stream(filterColumns.fields()).forEach(used::add);
    features.classFields().forEach(field -> used.add(source.field(field.name(), field.option())));
    held = new HeldColumns(source, used.fields(), features);
    edited = new EditedTable(source.table(), held::has, features.workingCrs().bounds());
    spanFields.stream()
        .flatMapToLong(field -> held.spellings(field, features))
        .forEach(
            fid ->
                examples.add(
                    new EditedRow(Long.MIN_VALUE + examples.size(), null, held.values(fid))));
  }

  /** The layer with its edits. */
  public Source source() {
    return Source.of(edited, source.options());
  }

  /** An edit that has been read, and has changed nothing yet. */
  public static final class Draft {
    private final EditedRow row;
    private final FeatureEdit edit;
    private final boolean existed;
    private final boolean renames;

    private Draft(EditedRow row, FeatureSet feature, boolean existed, boolean renames) {
      this.row = row;
      this.existed = existed;
      this.renames = renames;
      edit = new FeatureEdit(row.fid(), feature);
    }

    public FeatureEdit edit() {
      return edit;
    }

    /** Whether the layer had the row, even filtered out or without a usable geometry. */
    public boolean existed() {
      return existed;
    }
  }

  /**
   * Reads an edit, or refuses it.
   *
   * @param name what results call the feature, or its {@link FeatureId}
   * @param geometry null to delete the row
   * @param values by field name; other fields keep the values that the feature last had
   * @param filtered whether the layer's filter applies
   */
  public Draft read(
      Object name,
      @Nullable Geometry geometry,
      Map<String, ?> values,
      boolean filtered,
      Work work) {
    Object id = name instanceof FeatureId given ? (Object) given.value() : idOf(name);
    long fid = name instanceof FeatureId given ? given.value() : fidOf(id);
    EditedRow before = edited.edit(fid);
    Map<Integer, @Nullable Object> set = new HashMap<>(before == null ? Map.of() : before.values());
    values.forEach((field, value) -> set(id, field, value, set));
    boolean hasIdField = source.idField() != Source.FEATURE_ID;
    if (!(name instanceof FeatureId)) {
      set.put(source.idField(), id);
    }
    EditedRow row = new EditedRow(fid, geometry == null ? null : geometry.copy(), set);
    Map<Integer, @Nullable Object> all = held.values(fid);
    all.putAll(set);
    all.put(source.fields().size(), hasIdField ? all.get(source.idField()) : id);
    EditedRow whole = new EditedRow(fid, row.geometry(), all);
    boolean counts = geometry != null && (!filtered || passes(whole));
    return new Draft(
        row,
        counts ? load(whole, work) : features.gathered(List.of()),
        edited.has(fid),
        hasIdField && name instanceof FeatureId);
  }

  /** Makes the edit that was last read part of the layer. */
  public void commit(Draft draft) {
    edited.put(draft.row);
    if (draft.renames) {
      fidsOfId = null;
    } else if (draft.row.fid() == spareFid) {
      fidsOfId().put(draft.row.values().get(source.idField()), new long[] {spareFid++});
    }
  }

  private boolean passes(EditedRow row) {
    scratch.hold(List.of(row));
    try (Rows rows = scratch.scan(null, filterColumns.fields())) {
      return rows.next() && filter.test(rows);
    }
  }

  private FeatureSet load(EditedRow row, Work work) {
    List<EditedRow> rows = new ArrayList<>(examples);
    rows.add(row);
    scratch.hold(rows);
    FeatureSet read = Loader.readLike(features, unfiltered, work);
    features.spans().requireSameKinds(read.spans());
    return read.withFaults(read.faults().stream().filter(f -> f.fid() == row.fid()).toList());
  }

  private void set(
      Object id, String name, @Nullable Object given, Map<Integer, @Nullable Object> set) {
    List<String> names = source.fields().stream().map(Field::name).toList();
    if (FieldNames.matches(names, name).isEmpty() && !name.equals(source.table().idColumn())) {
      throw LapwingException.of(
          "The feature %s has a value for %s, but %s has no such field. Its fields are: %s.",
          id, Excerpt.of(name), source.label(), names);
    }
    int field = source.field(name, OptionKey.KEEP);
    FieldType type = source.type(field);
    Object value = GivenValues.as(type, given);
    if (value != null && !type.holds(value) && !spanFields.contains(field)) {
      throw LapwingException.of(
          "The feature %s has %s in %s, but the field is of type %s. Give a %s.",
          id,
          Excerpt.of(value.toString()),
          name,
          type.name().toLowerCase(Locale.ROOT),
          type.valueClass().getSimpleName());
    }
    if (field != Source.FEATURE_ID) {
      set.put(field, value);
    }
  }

  /** An id as the layer's features have it. */
  private Object idOf(Object given) {
    return Objects.requireNonNullElse(GivenValues.as(source.type(source.idField()), given), given);
  }

  private long fidOf(Object id) {
    if (source.idField() == Source.FEATURE_ID && id instanceof Long fid) {
      return fid;
    }
    long[] named = fidsOfId().getOrDefault(id, new long[] {spareFid});
    if (named.length > 1) {
      throw LapwingException.of(
          "Several features of %s have the id %s, so it names none to edit. Give %s another field.",
          source.label(), id, OptionKey.ID);
    }
    return named[0];
  }

  private Map<@Nullable Object, long[]> fidsOfId() {
    if (fidsOfId == null) {
      fidsOfId = new HashMap<>();
      boolean hasIdField = source.idField() != Source.FEATURE_ID;
      for (long fid : hasIdField ? edited.fids(held.fids()) : new long[0]) {
        EditedRow row = edited.edit(fid);
        boolean isSet = row != null && row.values().containsKey(source.idField());
        Object id = (row != null && isSet ? row.values() : held.values(fid)).get(source.idField());
        fidsOfId.merge(id, new long[] {fid}, (one, other) -> new long[] {one[0], other[0]});
      }
    }
    return fidsOfId;
  }
}
