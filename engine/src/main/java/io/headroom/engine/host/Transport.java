package io.headroom.engine.host;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import io.headroom.config.Endpoint;
import io.headroom.config.NetworkSettings;
import io.headroom.config.SettingsException;
import io.headroom.result.UnavailableException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.Address;

/** Starts the clustered actor systems of one process, once its addresses have proved safe. */
final class Transport {
  private static final String SYSTEM = "headroom";
  private static final int PROBE_MILLIS = 2000;
  private static final int STOP_SECONDS = 10;

  private final Endpoint own;
  private final String bind;
  private final Optional<Tls> tls;
  private final boolean insecure;

  /** Refuses an address other than loopback, unless there is TLS or the user has waived it. */
  Transport(Endpoint own, NetworkSettings network) {
    this.own = own;
    this.bind = network.bind().orElse(own.host());
    this.tls = Tls.of(network);
    this.insecure = network.insecure();
    if (own.host().equals("0.0.0.0") || own.host().equals("[::]")) {
      throw new SettingsException(
          "others cannot reach %s. Give this machine's own name or address, and --bind %s."
              .formatted(own.host(), own.host()));
    }
    requireSafe(own.host());
    requireSafe(bind);
  }

  static Address address(Endpoint endpoint) {
    return new Address("pekko", SYSTEM, endpoint.host(), endpoint.port());
  }

  void requireSafe(String host) {
    if (tls.isEmpty() && !insecure && !loopback(host)) {
      throw new SettingsException(
          host
              + " is not a loopback address, so it needs mutual TLS: set headroom.network.tls, as"
              + " in config/tls.conf. --insecure lets anyone who reaches the port take part.");
    }
  }

  /** A new actor system that listens, and has not joined any cluster yet. */
  ActorSystem start(String role) {
    requireFreePort();
    Map<String, Object> values = new HashMap<>();
    values.put("pekko.cluster.roles", List.of(role));
    values.put("pekko.remote.artery.canonical.hostname", own.host());
    values.put("pekko.remote.artery.canonical.port", own.port());
    values.put("pekko.remote.artery.bind.hostname", bind);
    if (tls.isPresent()) {
      values.put("pekko.remote.artery.transport", "tls-tcp");
      values.put("pekko.remote.artery.ssl.config-ssl-engine", tls.get().engine());
    }
    ClassLoader loader = Transport.class.getClassLoader();
    Config config =
        ConfigFactory.parseMap(values)
            .withFallback(ConfigFactory.defaultOverrides())
            .withFallback(ConfigFactory.parseResources(loader, "headroom/pekko-cluster.conf"))
            .withFallback(ConfigFactory.defaultReference(loader));
    try {
      return ActorSystem.create(SYSTEM, config, loader);
    } catch (RuntimeException e) {
      throw cannotListen(e);
    }
  }

  /** Stops a system, and waits until its last messages are out and its port is free. */
  static void stop(ActorSystem system) {
    var unused = system.terminate();
    system
        .getWhenTerminated()
        .toCompletableFuture()
        .handle((terminated, failure) -> true)
        .completeOnTimeout(false, STOP_SECONDS, TimeUnit.SECONDS)
        .join();
  }

  /** Says why a coordinator does not answer, which Pekko keeps to itself. */
  String diagnose(Endpoint peer) {
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(peer.host(), peer.port()), PROBE_MILLIS);
      socket.setSoTimeout(PROBE_MILLIS);
      return tls.flatMap(stores -> stores.diagnose(socket, peer))
          .orElse(
              "it listens, but has not answered. Check that --join spells its host as its --listen"
                  + " does, that both or neither use TLS, and that it can reach this node as "
                  + own.host()
                  + (tls.isPresent() ? ", which this node's certificate must name" : ""));
    } catch (UnknownHostException e) {
      return "its name is not known";
    } catch (IOException e) {
      return "no connection (" + e.getMessage() + ")";
    }
  }

  private void requireFreePort() {
    try (ServerSocket socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(InetAddress.getByName(bind), own.port()));
    } catch (IOException e) {
      throw cannotListen(e);
    }
  }

  private UnavailableException cannotListen(Exception e) {
    return new UnavailableException(
        "cannot listen on %s:%d: %s".formatted(bind, own.port(), e.getMessage()), e);
  }

  private static boolean loopback(String host) {
    try {
      return Arrays.stream(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      return false;
    }
  }
}
