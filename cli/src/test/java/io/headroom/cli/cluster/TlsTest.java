package io.headroom.cli.cluster;

import static io.headroom.cli.cluster.Example.STUDY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.cli.Run;
import io.headroom.config.Settings;
import io.headroom.config.SettingsException;
import io.headroom.engine.Headroom;
import io.headroom.testkit.Folders;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The shipped profile, with certificates from the shipped script. */
@Timeout(300)
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the certificates' script needs sh")
class TlsTest {
  private static final String PASSWORD = "for-this-test";

  @TempDir static Path folder;

  private final String address = "127.0.0.1:" + Child.freePort();

  @BeforeAll
  static void makeCertificates() throws Exception {
    make("ours", "127.0.0.1", "elsewhere.invalid");
    make("theirs", "127.0.0.1");
  }

  @Test
  void onlyANodeWithOurCertificateForItsOwnHostTakesPart() throws Exception {
    List<String> notices = new CopyOnWriteArrayList<>();
    try (Headroom headroom = Headroom.start(coordinator(), notices::add);
        Child good = node("good", "ours/127.0.0.1.p12");
        Child foreign = node("foreign", "theirs/127.0.0.1.p12");
        Child misnamed = node("misnamed", "ours/elsewhere.invalid.p12")) {
      good.awaitLine("joined the coordinator");
      foreign.awaitLine("it refused this node's certificate");
      misnamed.awaitLine("which this node's certificate must name");
      Example.assertAsInOneJvm(STUDY, headroom.solve(STUDY));
    }
    assertThat(notices.stream().filter(notice -> notice.contains("has joined")))
        .isNotEmpty()
        .allMatch(notice -> notice.startsWith("node good "));
  }

  @Test
  void faultsInTheStoresAreNamed() {
    assertRefused("key-store-password", "wrong", "password was incorrect");
    assertRefused("key-store", folder.resolve("none.p12"), "no such TLS store");
    assertRefused("key-store", folder.resolve("ours/trust.p12"), "holds no private key");
    assertRefused("trust-store", folder.resolve("ours/authority.p12"), "no trusted certificate");
  }

  private void assertRefused(String key, Object value, String message) {
    assertThatThrownBy(() -> Headroom.start(coordinator().with("network.tls." + key, value)))
        .isInstanceOf(SettingsException.class)
        .hasMessageContaining(message);
  }

  private Settings coordinator() {
    return Example.on(address, 1)
        .with("network.tls.key-store", folder.resolve("ours/127.0.0.1.p12"))
        .with("network.tls.trust-store", folder.resolve("ours/trust.p12"))
        .with("network.tls.key-store-password", PASSWORD);
  }

  private Child node(String name, String keyStore) {
    ProcessBuilder command =
        Child.node(address, name, "--config", Folders.project("config/tls.conf"));
    command
        .environment()
        .putAll(
            Map.of(
                "HEADROOM_KEY_STORE", folder.resolve(keyStore).toString(),
                "HEADROOM_TRUST_STORE", folder.resolve("ours/trust.p12").toString(),
                "HEADROOM_TLS_PASSWORD", PASSWORD));
    return new Child(command);
  }

  private static void make(String authority, String... hosts) throws Exception {
    ProcessBuilder command =
        new ProcessBuilder(
            "sh",
            Folders.project("scripts/make-certificates").toString(),
            folder.resolve(authority).toString());
    command.command().addAll(List.of(hosts));
    command.environment().put("HEADROOM_TLS_PASSWORD", PASSWORD);
    command.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Run run = Run.of(command);
    assertThat(run.exit()).as(run.err()).isZero();
  }
}
