package io.headroom.engine.profile;

import io.headroom.grid.Bus;
import io.headroom.grid.Device;
import io.headroom.grid.Device.Kind;
import io.headroom.grid.Feeder;
import io.headroom.grid.file.Faults;
import io.headroom.grid.model.Notes;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Chooses what a feeder's loads follow, or its existing generation and storage. A device follows
 * the profile that it names, from a given file or else from the network. The others follow the
 * common column of the file that was given for their kind.
 */
final class Followers {
  /** A device with factors of its own, and where they come from, as words for the user. */
  record Follower(int device, StepFactors p, StepFactors q, String source) {}

  /** The factor of all that are no {@link #followers}. */
  final StepFactors common;

  final List<Follower> followers = new ArrayList<>();

  private final Feeder feeder;
  private final boolean loads;
  private final Role role;
  private final String commonSource;
  private final int ofNetwork;
  private final Set<Integer> rest = new LinkedHashSet<>();
  private final Set<String> unfound = new LinkedHashSet<>();

  /** What the feeder states by bus alone, with no device for it. */
  private final List<String> bareBuses;

  /**
   * Chooses for the loads, or for all else.
   *
   * @param file the file that was given for them
   * @param others more files in which a name is sought
   */
  Followers(
      Feeder feeder,
      boolean loads,
      Optional<ProfileTable> file,
      List<ProfileTable> others,
      OwnShapes own,
      Sun sun) {
    this.feeder = feeder;
    this.loads = loads;
    role = loads ? Role.LOAD : Role.GENERATION;
    bareBuses = bareBuses();
    IntStream.range(0, feeder.devices().size())
        .filter(i -> (device(i).kind() == Kind.LOAD) == loads)
        .filter(i -> device(i).pMw() != 0 || device(i).qMvar() != 0)
        .forEach(rest::add);
    file.ifPresent(this::follow);
    others.forEach(this::follow);
    // A file that nothing else would follow is meant to replace the network's own profiles.
    boolean replaces =
        file.filter(table -> !table.isFollowed()).isPresent()
            && bareBuses.isEmpty()
            && rest.stream().allMatch(i -> isStorage(i) || hasShape(own, i));
    int fromFiles = followers.size();
    follow(own, rest.stream().filter(i -> !replaces || isStorage(i)).toList());
    ofNetwork = followers.size() - fromFiles;
    rest.forEach(i -> device(i).profile().map(Faults::quote).ifPresent(unfound::add));
    Optional<FactorColumn> column =
        file.filter(table -> !table.isFollowed() || table.hasCommon())
            .map(table -> table.common(role));
    common = column.isPresent() ? column.get() : StepFactors.CONSTANT;
    commonSource =
        column.map(c -> Faults.quote(c.heading) + " of " + file.orElseThrow().name()).orElse("");
    for (int i : List.copyOf(rest)) {
      if (device(i).kind() == Kind.PV && column.isEmpty()) {
        add(new Follower(i, sun.forExistingPv(), sun.forExistingPv(), "the sites' PV profile"));
      } else if (isStorage(i) && column.isPresent()) {
        add(new Follower(i, StepFactors.CONSTANT, StepFactors.CONSTANT, ""));
      }
    }
  }

  /** Warns of names that were not found, and of generation that runs through the night. */
  void warn(Consumer<String> warnings) {
    String setting = loads ? "`load-profile`" : "`generation-profile`";
    if (!unfound.isEmpty()) {
      warnings.accept(
          "%s: the profiles %s, which its %s name, are not followed; to follow them, give %s a file with those columns"
              .formatted(feeder.name(), Notes.some(List.copyOf(unfound)), subject(), setting));
    }
    if (!commonSource.isEmpty() && ofNetwork > 0) {
      warnings.accept(
          "%s: %d of its %s follow its own profiles, and not %s; `network-profiles` off changes that"
              .formatted(feeder.name(), ofNetwork, subject(), commonSource));
    }
    List<String> constant = constant();
    if (!constant.isEmpty() && (!loads || !followers.isEmpty())) {
      warnings.accept(
          "%s: held constant, by night too: %s; give %s, or name a profile for each"
              .formatted(feeder.name(), Notes.some(constant), setting));
    }
  }

  /** What follows what, in words; empty where the feeder has nothing of this kind. */
  String describe() {
    List<String> parts = new ArrayList<>();
    followers.stream()
        .map(Follower::source)
        .filter(source -> !source.isEmpty())
        .distinct()
        .forEach(
            source ->
                parts.add(
                    part(followers.stream().filter(f -> f.source.equals(source)).count(), source)));
    if (!commonSource.isEmpty() && rest.size() + bareBuses.size() > 0) {
      parts.add(part(rest.size() + bareBuses.size(), commonSource));
    }
    if (!constant().isEmpty()) {
      parts.add(constant().size() + " held constant");
    }
    return String.join("; ", parts);
  }

  private static String part(long count, String source) {
    return count
        + " following "
        + (count == 1 ? source.replaceFirst("^their own profiles", "its own profile") : source);
  }

  private List<String> constant() {
    List<String> names = new ArrayList<>();
    followers.stream()
        .filter(f -> f.source.isEmpty())
        .forEach(f -> names.add(device(f.device).id()));
    if (commonSource.isEmpty()) {
      rest.forEach(i -> names.add(device(i).id()));
      names.addAll(bareBuses);
    }
    return names;
  }

  private void follow(NamedProfiles columns) {
    follow(columns, List.copyOf(rest));
  }

  private void follow(NamedProfiles columns, List<Integer> devices) {
    for (int i : devices) {
      device(i)
          .profile()
          .flatMap(name -> columns.powers(name, role))
          .map(own -> new Follower(i, own.p(), own.q(), "their own profiles in " + columns.name()))
          .ifPresent(this::add);
    }
  }

  private void add(Follower follower) {
    followers.add(follower);
    rest.remove(follower.device);
  }

  private boolean hasShape(OwnShapes own, int i) {
    return device(i).profile().filter(own::has).isPresent();
  }

  private List<String> bareBuses() {
    double[] leftMw =
        feeder.buses().stream().mapToDouble(loads ? Bus::loadMw : Bus::generationMw).toArray();
    feeder.devices().stream()
        .filter(device -> (device.kind() == Kind.LOAD) == loads)
        .forEach(device -> leftMw[device.bus()] -= device.pMw());
    return IntStream.range(0, leftMw.length)
        .filter(bus -> Math.abs(leftMw[bus]) > 1e-9)
        .mapToObj(
            bus ->
                (loads ? "the load" : "the generation") + " at bus " + feeder.buses().get(bus).id())
        .toList();
  }

  private String subject() {
    return loads ? "loads" : "generators or storage units";
  }

  private boolean isStorage(int i) {
    return device(i).kind() == Kind.STORAGE;
  }

  private Device device(int i) {
    return feeder.devices().get(i);
  }
}
