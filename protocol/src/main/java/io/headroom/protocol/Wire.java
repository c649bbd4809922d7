package io.headroom.protocol;

import io.headroom.protocol.Message.Busy;
import io.headroom.protocol.Message.Failed;
import io.headroom.protocol.Message.Foreign;
import io.headroom.protocol.Message.Goodbye;
import io.headroom.protocol.Message.Handover;
import io.headroom.protocol.Message.Hello;
import io.headroom.protocol.Message.Missing;
import io.headroom.protocol.Message.PartAnswer;
import io.headroom.protocol.Message.PartId;
import io.headroom.protocol.Message.Prepare;
import io.headroom.protocol.Message.Proposal;
import io.headroom.protocol.Message.Refused;
import io.headroom.protocol.Message.Release;
import io.headroom.protocol.Message.Reply;
import io.headroom.protocol.Message.Welcome;
import java.io.NotSerializableException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The binary form of a message: the version, a tag, then its fields. See docs/protocol.md. */
public final class Wire {
  /** Rises with any change to the format, to a state's layout or to an agent's step. */
  public static final int VERSION = 2;

  private static final int HELLO = 1;
  private static final int WELCOME = 2;
  private static final int REFUSED = 3;
  private static final int GOODBYE = 4;
  private static final int PREPARE = 5;
  private static final int PROPOSAL = 6;
  private static final int RELEASE = 7;
  private static final int REPLY = 8;
  private static final int BUSY = 9;
  private static final int MISSING = 10;
  private static final int FAILED = 11;

  private Wire() {}

  /** The length of a message's binary form, found without making it. */
  public static int size(Message message) {
    FieldWriter counter = new FieldWriter(null);
    write(message, counter);
    return counter.written();
  }

  /** A message's binary form. */
  public static byte[] encode(Message message) {
    ByteBuffer buffer = ByteBuffer.allocate(size(message));
    write(message, new FieldWriter(buffer));
    return buffer.array();
  }

  /**
   * The message in these bytes, or {@link Foreign} where they are of another version.
   *
   * @throws NotSerializableException where they are damaged; Pekko then drops the frame
   */
  public static Message decode(ByteBuffer bytes) throws NotSerializableException {
    try {
      FieldReader in = new FieldReader(bytes);
      int version = in.u16();
      if (version != VERSION) {
        return new Foreign(version);
      }
      Message message = read(in);
      if (bytes.hasRemaining()) {
        throw new NotSerializableException("bytes follow the end of the message");
      }
      return message;
    } catch (BufferUnderflowException e) {
      throw new NotSerializableException("the message is cut short");
    }
  }

  private static void write(Message message, FieldWriter out) {
    out.u16(message instanceof Foreign foreign ? foreign.version() : VERSION);
    if (message instanceof Proposal proposal) {
      part(out.u8(PROPOSAL), proposal.part()).i64(proposal.round()).numbers(proposal.points());
      handover(out, proposal.handover());
    } else if (message instanceof Reply reply) {
      answer(out.u8(REPLY), reply).numbers(reply.states());
    } else if (message instanceof Busy busy) {
      answer(out.u8(BUSY), busy);
    } else if (message instanceof Missing missing) {
      answer(out.u8(MISSING), missing);
    } else if (message instanceof Failed failed) {
      answer(out.u8(FAILED), failed).i32(failed.agent()).text(failed.reason());
    } else if (message instanceof Prepare prepare) {
      part(out.u8(PREPARE), prepare.part()).i32(prepare.agents());
    } else if (message instanceof Release release) {
      out.u8(RELEASE).i64(release.solve());
    } else if (message instanceof Hello) {
      out.u8(HELLO);
    } else if (message instanceof Welcome welcome) {
      out.u8(WELCOME).i64(welcome.incarnation());
    } else if (message instanceof Refused refused) {
      out.u8(REFUSED).text(refused.reason());
    } else if (message instanceof Goodbye) {
      out.u8(GOODBYE);
    }
  }

  private static Message read(FieldReader in) throws NotSerializableException {
    int tag = in.u8();
    return switch (tag) {
      case HELLO -> new Hello();
      case WELCOME -> new Welcome(in.i64());
      case REFUSED -> new Refused(in.text());
      case GOODBYE -> new Goodbye();
      case PREPARE -> new Prepare(part(in), in.i32());
      case PROPOSAL -> new Proposal(part(in), in.i64(), in.numbers(), handover(in));
      case RELEASE -> new Release(in.i64());
      case REPLY -> new Reply(part(in), in.i64(), in.numbers());
      case BUSY -> new Busy(part(in), in.i64());
      case MISSING -> new Missing(part(in), in.i64());
      case FAILED -> new Failed(part(in), in.i64(), in.i32(), in.text());
      default -> throw new NotSerializableException("no message has the tag " + tag);
    };
  }

  private static FieldWriter answer(FieldWriter out, PartAnswer answer) {
    return part(out, answer.part()).i64(answer.round());
  }

  private static FieldWriter part(FieldWriter out, PartId part) {
    return out.i64(part.solve()).i32(part.index());
  }

  private static PartId part(FieldReader in) {
    return new PartId(in.i64(), in.i32());
  }

  private static void handover(FieldWriter out, @Nullable Handover handover) {
    out.flag(handover != null);
    if (handover != null) {
      AgentRule rule = handover.rule();
      out.text(rule.kernel()).i32(rule.parameters().size());
      for (double parameter : rule.parameters()) {
        out.f64(parameter);
      }
      handover.widths().write(out);
      out.numbers(handover.states());
    }
  }

  private static @Nullable Handover handover(FieldReader in) throws NotSerializableException {
    if (!in.flag()) {
      return null;
    }
    AgentRule rule = new AgentRule(in.text(), Arrays.stream(in.numbers()).boxed().toList());
    try {
      return new Handover(rule, Widths.read(in), in.numbers());
    } catch (IllegalArgumentException e) {
      throw new NotSerializableException(e.getMessage());
    }
  }
}
