package io.headroom.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Reply;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.NotSerializableException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WireTest {
  private static final PartId PART = new PartId(0x0102030405060708L, 9);
  private static final Map<String, Message> SAMPLES =
      Map.ofEntries(
          Map.entry("hello", new Message.Hello()),
          Map.entry("welcome", new Message.Welcome(-2)),
          Map.entry("refused", new Message.Refused("Süd")),
          Map.entry("goodbye", new Message.Goodbye()),
          Map.entry("prepare", new Message.Prepare(PART, 1024)),
          Map.entry("proposal", new Proposal(PART, 3, new double[] {1, -0.0}, null)),
          Map.entry(
              "proposal-with-handover",
              new Proposal(
                  PART,
                  3,
                  new double[] {1},
                  new Handover(
                      new AgentRule("k", List.of(0.5)),
                      Widths.of(new int[] {1, 0, 0}, new int[] {0, 1, 1}),
                      new double[] {2}))),
          Map.entry("release", new Message.Release(7)),
          Map.entry("reply", new Reply(PART, 3, new double[] {Double.MIN_VALUE})),
          Map.entry("busy", new Message.Busy(PART, 3)),
          Map.entry("missing", new Message.Missing(PART, 3)),
          Map.entry("failed", new Message.Failed(PART, 3, 5, "no")));

  @Test
  void everyMessageMatchesItsStoredSampleBothWays() throws IOException {
    Properties stored = new Properties();
    try (InputStream in = getClass().getResourceAsStream("/wire-" + Wire.VERSION + ".properties")) {
      stored.load(new InputStreamReader(in, UTF_8));
    }
    assertThat(stored.stringPropertyNames()).isEqualTo(SAMPLES.keySet());
    for (Map.Entry<String, Message> sample : SAMPLES.entrySet()) {
      byte[] bytes = HexFormat.of().parseHex(stored.getProperty(sample.getKey()).replace(" ", ""));
      assertThat(Wire.encode(sample.getValue())).as(sample.getKey()).isEqualTo(bytes);
      assertThat(Wire.size(sample.getValue())).isEqualTo(bytes.length);
      assertThat(decode(bytes))
          .hasSameClassAs(sample.getValue())
          .usingRecursiveComparison()
          .isEqualTo(sample.getValue());
    }
  }

  @Test
  void anotherVersionIsRecognisedWhateverFollows() throws IOException {
    assertThat(decode(new byte[] {0, 99, 1, 2, 3})).isEqualTo(new Message.Foreign(99));
  }

  @Test
  void aMessageThatIsCutShortOrTooLongIsRejected() {
    for (Message sample : SAMPLES.values()) {
      byte[] whole = Wire.encode(sample);
      for (int length = 0; length <= whole.length + 1; length++) {
        byte[] bytes = Arrays.copyOf(whole, length);
        if (length != whole.length) {
          assertThatThrownBy(() -> decode(bytes)).isInstanceOf(NotSerializableException.class);
        }
      }
    }
  }

  @Test
  void damagedBytesGiveAMessageOrARejectionAndNothingElse() {
    Random random = new Random(1);
    int rejected = 0;
    for (Message sample : SAMPLES.values()) {
      for (int i = 0; i < 2000; i++) {
        byte[] bytes = Wire.encode(sample);
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
        try {
          assertThat(decode(bytes)).isNotNull();
        } catch (NotSerializableException e) {
          rejected++;
        }
      }
    }
    assertThat(rejected).isPositive();
  }

  @Test
  void theLargestProposalLeavesRoomInAFrame() {
    Widths widths = Widths.uniform(Message.MAX_AGENTS, 6, 17);
    assertThat(widths.bytes(0) * widths.agents()).isGreaterThan(Message.MAX_PART_BYTES);
    Handover handover =
        new Handover(new AgentRule("k", List.of(1.0)), widths, new double[widths.states()]);
    Proposal proposal = new Proposal(PART, 1, new double[widths.points()], handover);
    assertThat(Wire.size(proposal)).isLessThan(240 * 1024);
  }

  private static Message decode(byte[] bytes) throws NotSerializableException {
    return Wire.decode(ByteBuffer.wrap(bytes));
  }
}
