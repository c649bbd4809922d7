package io.headroom.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;

/** All settings, validated. Immutable. */
public final class Settings {
  private static final String ROOT = "headroom";
  private static final Config DEFAULTS =
      ConfigFactory.parseResources(Settings.class.getClassLoader(), "headroom/defaults.conf")
          .resolve();

  private final Config config;
  private final StudySettings study;
  private final SolverSettings solver;
  private final RoundSettings rounds;
  private final ClusterSettings cluster;
  private final NodeSettings node;
  private final NetworkSettings network;
  private final SimulationSettings simulation;

  private Settings(Config config) {
    rejectUnknown(config.getValue(ROOT), DEFAULTS.getObject(ROOT), ROOT);
    this.config = config;
    this.study = StudySettings.read(new Section(config, ROOT + ".study"));
    this.solver = SolverSettings.read(new Section(config, ROOT + ".solve"));
    this.rounds = RoundSettings.read(new Section(config, ROOT + ".rounds"));
    this.cluster = ClusterSettings.read(new Section(config, ROOT + ".cluster"));
    this.node = NodeSettings.read(new Section(config, ROOT + ".node"));
    this.network = NetworkSettings.read(new Section(config, ROOT + ".network"));
    this.simulation = SimulationSettings.read(new Section(config, ROOT + ".simulation"));
  }

  /** The defaults. */
  public static Settings defaults() {
    return new Settings(DEFAULTS);
  }

  /** The defaults, overridden by a HOCON file. */
  public static Settings read(Path file) {
    try {
      Config given = SettingsFile.parse(file).withFallback(DEFAULTS).resolve();
      for (Map.Entry<String, ConfigValue> entry : given.root().entrySet()) {
        if (!entry.getKey().equals(ROOT)) {
          throw new SettingsException(
              "%s: %s is not a setting; all stand under headroom, such as headroom.study.vmax"
                  .formatted(entry.getValue().origin().description(), entry.getKey()));
        }
      }
      return new Settings(given);
    } catch (ConfigException e) {
      throw new SettingsException(String.valueOf(e.getMessage()));
    } catch (StackOverflowError e) {
      throw new SettingsException(
          file + ": its keys, substitutions or includes go too deep to be read");
    }
  }

  /**
   * A copy with one value changed.
   *
   * @param key the path below {@code headroom}, such as {@code solve.method}
   * @param value text, a number, a boolean, a path or a duration; a bare number as a time is
   *     seconds
   */
  public Settings with(String key, Object value) {
    Object plain =
        value instanceof Duration time
            ? TimeUnit.NANOSECONDS.convert(time) + "ns"
            : value instanceof Path ? value.toString() : value;
    return new Settings(
        config.withValue(ROOT + "." + key, ConfigValueFactory.fromAnyRef(plain, "option")));
  }

  /** The study options. */
  public StudySettings study() {
    return study;
  }

  /** How a study is solved. */
  public SolverSettings solver() {
    return solver;
  }

  /** How rounds go on through delays and failures. */
  public RoundSettings rounds() {
    return rounds;
  }

  /** Where the agents run. */
  public ClusterSettings cluster() {
    return cluster;
  }

  /** What a node joins, and as whom. */
  public NodeSettings node() {
    return node;
  }

  /** How the links are bound and secured. */
  public NetworkSettings network() {
    return network;
  }

  /** The simulated network. */
  public SimulationSettings simulation() {
    return simulation;
  }

  private static void rejectUnknown(ConfigValue given, ConfigObject known, String path) {
    if (!(given instanceof ConfigObject block)) {
      throw new SettingsException(given.origin().description() + ": " + path + " must be a block");
    }
    for (Map.Entry<String, ConfigValue> entry : block.entrySet()) {
      String name = path + "." + entry.getKey();
      if (!known.containsKey(entry.getKey())) {
        throw new SettingsException(
            "%s: %s is not a setting; %s has %s"
                .formatted(
                    entry.getValue().origin().description(),
                    name,
                    path,
                    new TreeSet<>(known.keySet())));
      }
      if (known.get(entry.getKey()) instanceof ConfigObject inner) {
        rejectUnknown(entry.getValue(), inner, name);
      }
    }
  }
}
