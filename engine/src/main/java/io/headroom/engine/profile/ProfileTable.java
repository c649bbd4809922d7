package io.headroom.engine.profile;

import io.headroom.grid.InputException;
import io.headroom.grid.file.Faults;
import io.headroom.grid.file.InputFile;
import io.headroom.grid.model.Notes;
import io.headroom.grid.table.Column;
import io.headroom.grid.table.Tables;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The columns of a profile's file. Those that a schedule chooses are read together, later. */
final class ProfileTable implements NamedProfiles {
  /** One column may be followed as a share of capacity and as a factor on generation. */
  record Use(int position, Role role) {}

  final ProfileFile profile;
  final String setting;
  final InputFile file;
  final TableStart layout;
  final Download download;
  final TimeColumns time;

  /** Present where the file holds one profile, with a row for each day. */
  final Optional<DayRows> dayRows;

  private final List<String> headings;
  private final List<String> keys;
  private final Map<Use, FactorColumn> chosen = new LinkedHashMap<>();

  /** Reads the header. The names of the settings that apply begin with {@code setting}. */
  ProfileTable(ProfileFile profile, String setting) {
    this.profile = profile;
    this.setting = setting;
    file = InputFile.of(profile.path());
    try (Tables tables = new Tables(file, new Faults())) {
      layout =
          TableStart.find(tables.tops(), tables.isWorkbook(), profile.column())
              .orElseThrow(
                  () ->
                      new InputException(
                          name() + ": found no header with rows of numbers below it"));
    }
    headings = layout.headings();
    keys = headings.stream().map(Column::key).toList();
    download = new Download(layout);
    time = new TimeColumns(headings, layout.sample());
    dayRows =
        time.areDaily() && profile.column().isEmpty() ? DayRows.under(headings) : Optional.empty();
    profile.column().ifPresent(this::require);
  }

  @Override
  public String name() {
    return file.name();
  }

  @Override
  public Optional<FactorColumn> named(String heading, Role role) {
    return dayRows.isPresent() || matches(heading).length == 0
        ? Optional.empty()
        : Optional.of(choose(require(heading), role));
  }

  /** Whether the file has a column for all that name none. */
  boolean hasCommon() {
    return dayRows.isPresent()
        || profile.column().or(download::column).isPresent()
        || candidates().length == 1;
  }

  /** The column for all that name none; refused where there is none. */
  FactorColumn common(Role role) {
    if (dayRows.isPresent()) {
      return chosen.computeIfAbsent(new Use(0, role), use -> new FactorColumn("the value", role));
    }
    return choose(
        profile.column().or(download::column).map(this::require).orElseGet(this::only), role);
  }

  boolean isFollowed() {
    return !chosen.isEmpty();
  }

  /** Reads the chosen columns, and reports all their faults at once. */
  Track read(Consumer<String> warnings) {
    return new TrackReader(this, chosen).read(warnings);
  }

  /** The position of a column that must be there. */
  int require(String heading) {
    int[] found = matches(heading);
    if (found.length != 1) {
      throw new InputException(
          "%s has %s column %s; its columns of values are %s"
              .formatted(
                  name(),
                  found.length == 0 ? "no" : "more than one",
                  Faults.quote(heading),
                  list(candidates())));
    }
    return found[0];
  }

  private FactorColumn choose(int position, Role role) {
    return chosen.computeIfAbsent(
        new Use(position, role), use -> new FactorColumn(headings.get(position), role));
  }

  private int[] matches(String heading) {
    int[] found = positions().filter(i -> headings.get(i).equals(heading.strip())).toArray();
    String key = Column.key(heading);
    return found.length > 0 ? found : positions().filter(i -> keys.get(i).equals(key)).toArray();
  }

  private int only() {
    int[] found = candidates();
    if (found.length == 0) {
      throw new InputException(
          "%s has no column of values; its columns are %s"
              .formatted(name(), list(positions().toArray())));
    }
    if (found.length > 1) {
      throw new InputException(
          "%s has several columns of values: %s; choose one with `%s-profile` FILE:COLUMN"
              .formatted(name(), list(found), setting));
    }
    return found[0];
  }

  /** The columns that have a heading and numbers, and do not tell the time. */
  private int[] candidates() {
    int[] others = positions().filter(i -> !time.uses(i) && !headings.get(i).isEmpty()).toArray();
    int[] numeric = Arrays.stream(others).filter(layout::hasNumbersAt).toArray();
    return numeric.length > 0 ? numeric : others;
  }

  private IntStream positions() {
    return IntStream.range(0, headings.size());
  }

  private String list(int[] positions) {
    return Notes.some(
        Arrays.stream(positions).mapToObj(i -> Faults.quote(headings.get(i))).toList());
  }
}
