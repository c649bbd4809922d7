package io.headroom.engine.host;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigParseOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Collectors;

/**
 * Pekko's configuration for one JVM, read once. Parsing is much of an actor system's start, so the
 * network modules' defaults and all comments, nine tenths of the text, are left out.
 */
final class LocalConfig {
  private static final String DEFAULTS = "reference.conf";
  private static final String DEPLOYMENT = "pekko.actor.deployment";
  private static final ClassLoader LOADER = LocalConfig.class.getClassLoader();
  private static final List<String> NETWORK_JARS =
      List.of(
          "pekko-remote",
          "pekko-cluster",
          "pekko-stream",
          "pekko-distributed-data",
          "pekko-coordination",
          "ssl-config");

  /**
   * With no heartbeats to keep up, all actors share the coordinator's threads. A thread then goes
   * on with the actor that it has just told, which is quicker than waking another.
   */
  private static final Map<String, String> ONE_POOL =
      Map.of(
          "headroom-dispatchers.node", "headroom-dispatchers.coordinator",
          "pekko.actor.internal-dispatcher", "headroom-dispatchers.coordinator");

  static final Config CONFIG = read();

  /** Keeps Pekko from reading the defaults again and every jar's manifest, only to check them. */
  static final ClassLoader UNCHECKED =
      new ClassLoader(LOADER) {
        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
          return name.equals(DEFAULTS) || name.equals(JarFile.MANIFEST_NAME)
              ? Collections.emptyEnumeration()
              : super.getResources(name);
        }
      };

  private LocalConfig() {}

  private static Config read() {
    Config defaults = ConfigFactory.systemProperties();
    try {
      for (URL resource : Collections.list(LOADER.getResources(DEFAULTS))) {
        if (!ofNetwork(resource)) {
          defaults = defaults.withFallback(parse(resource));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return ConfigFactory.parseMap(ONE_POOL)
        .withFallback(ConfigFactory.parseResources(LOADER, "headroom/pekko-local.conf"))
        .withFallback(withoutDns(defaults))
        .resolve();
  }

  /**
   * Pekko deploys routers for its name lookups, and would hold each new actor's path against them.
   */
  private static Config withoutDns(Config defaults) {
    ConfigObject deployment = defaults.getObject(DEPLOYMENT);
    return defaults.withValue(DEPLOYMENT, deployment.withOnlyKey("default"));
  }

  private static Config parse(URL resource) throws IOException {
    try (InputStream in = resource.openStream()) {
      return ConfigFactory.parseString(
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .filter(line -> !line.stripLeading().startsWith("#"))
              .collect(Collectors.joining("\n")),
          ConfigParseOptions.defaults().setClassLoader(LOADER));
    }
  }

  private static boolean ofNetwork(URL resource) {
    String path = resource.getPath();
    int end = path.lastIndexOf(".jar!");
    String jar = end < 0 ? "" : path.substring(path.lastIndexOf('/', end) + 1, end);
    return NETWORK_JARS.stream().anyMatch(jar::contains);
  }
}
