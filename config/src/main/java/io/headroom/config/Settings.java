package io.headroom.config;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigSyntax;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeSet;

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

  private Settings(Config config) {
    rejectUnknown(config.getValue(ROOT), DEFAULTS.getObject(ROOT), ROOT);
    this.config = config;
    this.study = StudySettings.read(new Section(config, ROOT + ".study"));
    this.solver = SolverSettings.read(new Section(config, ROOT + ".solve"));
    this.rounds = RoundSettings.read(new Section(config, ROOT + ".rounds"));
    this.cluster = ClusterSettings.read(new Section(config, ROOT + ".cluster"));
    this.node = NodeSettings.read(new Section(config, ROOT + ".node"));
    this.network = NetworkSettings.read(new Section(config, ROOT + ".network"));
  }

  /** The defaults. */
  public static Settings defaults() {
    return new Settings(DEFAULTS);
  }

  /** The defaults, overridden by a HOCON file. */
  public static Settings read(Path file) {
    try {
      ConfigParseOptions options =
          ConfigParseOptions.defaults().setAllowMissing(false).setSyntax(ConfigSyntax.CONF);
      return new Settings(
          ConfigFactory.parseFile(file.toFile(), options).withFallback(DEFAULTS).resolve());
    } catch (ConfigException e) {
      throw new SettingsException(String.valueOf(e.getMessage()));
    }
  }

  /**
   * A copy with one value changed.
   *
   * @param key the path below {@code headroom}, such as {@code solve.method}
   * @param value text, a number, a boolean or a duration
   */
  public Settings with(String key, Object value) {
    return new Settings(
        config.withValue(ROOT + "." + key, ConfigValueFactory.fromAnyRef(value, "option")));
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
