package io.headroom.protocol;

import java.io.NotSerializableException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.serialization.SerializerWithStringManifest;

/**
 * Puts envelopes on Pekko's wire: the sender's name and address, then the message. The identifier
 * and those two fields stay the same in every version, so that any two can tell that they differ.
 */
public final class EnvelopeSerializer extends SerializerWithStringManifest {
  private static final int IDENTIFIER = 0x48524d;

  private final ExtendedActorSystem system;

  /** Called by Pekko. */
  public EnvelopeSerializer(ExtendedActorSystem system) {
    this.system = system;
  }

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object envelope) {
    return "E";
  }

  @Override
  public byte[] toBinary(Object object) {
    Envelope envelope = (Envelope) object;
    String address = resolver().toSerializationFormat(envelope.replyTo());
    byte[] message = Wire.encode(envelope.message());
    int head = new FieldWriter(null).text(envelope.from()).text(address).written();
    ByteBuffer buffer = ByteBuffer.allocate(head + message.length);
    new FieldWriter(buffer).text(envelope.from()).text(address);
    return buffer.put(head, message).array();
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    ByteBuffer buffer = ByteBuffer.wrap(bytes);
    FieldReader in = new FieldReader(buffer);
    try {
      return new Envelope(in.text(), resolver().resolveActorRef(in.text()), Wire.decode(buffer));
    } catch (BufferUnderflowException e) {
      throw new NotSerializableException("the envelope is cut short");
    }
  }

  private ActorRefResolver resolver() {
    return ActorRefResolver.get(Adapter.toTyped(system));
  }
}
