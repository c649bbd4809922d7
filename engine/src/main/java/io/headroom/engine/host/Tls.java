package io.headroom.engine.host;

import io.headroom.config.Endpoint;
import io.headroom.config.NetworkSettings;
import io.headroom.config.SettingsException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;

/** A process's certificates, read at the start so that a fault in them is told plainly. */
final class Tls {
  private static final String KEY = "headroom.network.tls.";

  private final Map<String, Object> engine;
  private final SSLContext context;

  private Tls(NetworkSettings network) throws GeneralSecurityException {
    Path keyFile = require(network.keyStore(), "key-store");
    Path trustFile = require(network.trustStore(), "trust-store");
    String password = require(network.keyStorePassword(), "key-store-password");
    String trustPassword = network.trustStorePassword().orElse(password);
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(load(keyFile, password, KeyStore.PrivateKeyEntry.class), password.toCharArray());
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(load(trustFile, trustPassword, KeyStore.TrustedCertificateEntry.class));
    context = SSLContext.getInstance("TLSv1.3");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    engine =
        Map.of(
            "key-store", keyFile.toString(),
            "key-store-password", password,
            "key-password", password,
            "trust-store", trustFile.toString(),
            "trust-store-password", trustPassword);
  }

  /** Empty where the settings name no store at all. */
  static Optional<Tls> of(NetworkSettings network) {
    try {
      return network.keyStore().isEmpty() && network.trustStore().isEmpty()
          ? Optional.empty()
          : Optional.of(new Tls(network));
    } catch (GeneralSecurityException e) {
      throw new SettingsException("the TLS stores cannot be used: " + e.getMessage());
    }
  }

  /** The values of Pekko's {@code config-ssl-engine}. */
  Map<String, Object> engine() {
    return engine;
  }

  /** Shakes hands over an open connection, and says what went wrong, if anything did. */
  Optional<String> diagnose(Socket connection, Endpoint peer) {
    try (SSLSocket socket =
        (SSLSocket)
            context.getSocketFactory().createSocket(connection, peer.host(), peer.port(), true)) {
      SSLParameters parameters = socket.getSSLParameters();
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
      socket.setSSLParameters(parameters);
      socket.startHandshake();
      // In TLS 1.3 the server judges our certificate last, and says nothing where it is content.
      if (socket.getInputStream().read() >= 0) {
        return Optional.empty();
      }
    } catch (SocketTimeoutException e) {
      return Optional.empty();
    } catch (IOException e) {
      if (e.getCause() instanceof CertificateException cause) {
        return Optional.of("its certificate is refused: " + cause.getMessage());
      }
    }
    return Optional.of("it refused this node's certificate, or does not use TLS");
  }

  private static <T> T require(Optional<T> value, String key) {
    return value.orElseThrow(() -> new SettingsException("TLS needs " + KEY + key + " as well"));
  }

  private static KeyStore load(Path file, String password, Class<? extends KeyStore.Entry> needed)
      throws GeneralSecurityException {
    KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
    try (InputStream in = Files.newInputStream(file)) {
      store.load(in, password.toCharArray());
    } catch (NoSuchFileException e) {
      throw new SettingsException(file + ": there is no such TLS store");
    } catch (IOException e) {
      throw new SettingsException(file + " cannot be read as a PKCS #12 store: " + e.getMessage());
    }
    for (String alias : Collections.list(store.aliases())) {
      if (store.entryInstanceOf(alias, needed)) {
        return store;
      }
    }
    throw new SettingsException(
        needed == KeyStore.PrivateKeyEntry.class
            ? file + " holds no private key"
            : file + " holds no trusted certificate; add one with keytool -importcert");
  }
}
