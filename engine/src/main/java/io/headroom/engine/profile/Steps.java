package io.headroom.engine.profile;

import io.headroom.engine.profile.Followers.Follower;
import io.headroom.grid.Bus;
import io.headroom.grid.Feeder;
import io.headroom.grid.InputException;
import io.headroom.grid.Study;
import io.headroom.grid.model.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The steps of a schedule, from 0: when each starts, how the network is run in it, and each site's
 * share of sun.
 */
public final class Steps {
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Sun sun;
  private final Followers loads;
  private final Followers generation;
  private final List<Follower> followers;
  private final Feeder feeder;
  private final double totalLoadMw;
  private final Clock clock;

  /** Reads the profiles that the study follows, and refuses them where they do not line up. */
  public Steps(Study study, Profiles profiles) {
    feeder = study.feeder();
    totalLoadMw = feeder.buses().stream().mapToDouble(Bus::loadMw).sum();
    Optional<ProfileTable> pv = profiles.pv().map(file -> new ProfileTable(file, "pv"));
    Optional<ProfileTable> load = profiles.load().map(file -> new ProfileTable(file, "load"));
    Optional<ProfileTable> existing =
        profiles.generation().map(file -> new ProfileTable(file, "generation"));
    OwnShapes own = new OwnShapes(feeder, profiles.followsNetwork());
    sun = new Sun(study, pv, own, warnings::add);
    loads = new Followers(feeder, true, load, List.of(), own, sun);
    List<ProfileTable> others = Stream.concat(pv.stream(), load.stream()).toList();
    generation = new Followers(feeder, false, existing, others, own, sun);
    followers = Stream.concat(loads.followers.stream(), generation.followers.stream()).toList();

    List<Track> tracks = new ArrayList<>();
    for (ProfileTable table : Stream.concat(others.stream(), existing.stream()).toList()) {
      if (!table.isFollowed()) {
        warnings.add(table.name() + ": nothing follows its values, so it gives only the times");
      }
      tracks.add(table.read(warnings::add));
    }
    own.read(profiles.networkZone(), warnings::add);
    tracks.addAll(own.tracks());
    if (tracks.isEmpty() && own.cycles().isEmpty()) {
      throw new InputException("nothing follows a profile; give `pv-profile` FILE");
    }
    clock = Timeline.of(tracks, own.cycles(), profiles, warnings::add);
    loads.warn(warnings::add);
    generation.warn(warnings::add);
  }

  public int count() {
    return clock.rows();
  }

  /** How long each step lasts. */
  public long seconds() {
    return clock.step();
  }

  /** What the clock shows at a step's start, in seconds since some midnight. */
  public long wallSeconds(int step) {
    return clock.wall()[step];
  }

  /** A step's start, for the user. */
  public String time(int step) {
    return clock.label(step);
  }

  /** The day of a time on the clock, for the user. */
  public String day(long wallSeconds) {
    return clock.day(wallSeconds);
  }

  /** The factor on the loads that follow no profile of their own. */
  public double loadFactor(int step) {
    return loads.common.at(step);
  }

  /** All loads' active power as a share of what the feeder states. */
  public double totalLoadFactor(int step) {
    double common = loadFactor(step);
    double extraMw = 0;
    for (Follower load : loads.followers) {
      extraMw += feeder.devices().get(load.device()).pMw() * (load.p().at(step) - common);
    }
    return totalLoadMw == 0 ? common : common + extraMw / totalLoadMw;
  }

  /** The share of its capacity that a site has available. */
  public double share(int site, int step) {
    return sun.bySite.get(site).at(step);
  }

  /** The loads and the existing generation in a step, with the controls at these positions. */
  public Operation operation(int step, double[] positions) {
    double[] p = new double[followers.isEmpty() ? 0 : feeder.devices().size()];
    Arrays.fill(p, Double.NaN);
    double[] q = p.clone();
    for (Follower follower : followers) {
      p[follower.device()] = follower.p().at(step);
      q[follower.device()] = follower.q().at(step);
    }
    // As in OpenDSS, a control sees the time at the step's end.
    double hour = Math.floorMod(wallSeconds(step) + seconds(), Stamp.DAY) / 3600.0;
    return new Operation(loadFactor(step), generation.common.at(step), p, q, positions, hour);
  }

  /** What the loads follow, in words; empty where the feeder has none. */
  public String loadsFollow() {
    return loads.describe();
  }

  /** The same for existing generation and storage. */
  public String generationFollows() {
    return generation.describe();
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }
}
