package io.headroom.config;

import java.nio.file.Path;
import java.util.Optional;

/**
 * The settings under {@code headroom.network}; {@code headroom/cluster.conf} explains each.
 *
 * @param bind the address to bind, where it is not the one that the others use
 * @param insecure true where addresses other than loopback may be used without TLS
 * @param keyStore this process's key and certificate; TLS is on where there is one
 * @param keyStorePassword its password
 * @param trustStore the certificate of the deployment's authority
 * @param trustStorePassword its password, or empty for the key store's
 */
public record NetworkSettings(
    Optional<String> bind,
    boolean insecure,
    Optional<Path> keyStore,
    Optional<String> keyStorePassword,
    Optional<Path> trustStore,
    Optional<String> trustStorePassword) {

  static NetworkSettings read(Section network) {
    return new NetworkSettings(
        network.optionalText("bind"),
        network.flag("insecure"),
        network.optionalPath("tls.key-store"),
        network.optionalText("tls.key-store-password"),
        network.optionalPath("tls.trust-store"),
        network.optionalText("tls.trust-store-password"));
  }

  /** Leaves the passwords out. */
  @Override
  public String toString() {
    return "NetworkSettings[bind=%s, insecure=%s, keyStore=%s, trustStore=%s]"
        .formatted(bind, insecure, keyStore, trustStore);
  }
}
