package io.headroom.engine.host;

import io.headroom.protocol.Mail;
import io.headroom.protocol.Message;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.pekko.actor.typed.Behavior;
import org.apache.pekko.actor.typed.javadsl.ActorContext;
import org.apache.pekko.actor.typed.javadsl.Behaviors;

/** The pace at which nodes greet, and at which both sides count silence. */
enum Heartbeat implements Mail {
  TICK;

  /** After this many node timeouts, the coordinator downs a node and a node leaves its cluster. */
  static final int TIMEOUTS_BEFORE_DOWN = 3;

  /** What an actor does with each message. */
  interface Handler {
    Behavior<Mail> onMail(Mail mail);
  }

  /** At least a few, so that one late greeting never counts as a timeout. */
  static long ticksIn(Duration duration) {
    return Math.max(4, TimeUnit.MILLISECONDS.convert(duration) / Message.Hello.EVERY.toMillis());
  }

  /** A behaviour that gets a tick at once, and then at each beat. */
  static Behavior<Mail> around(Function<ActorContext<Mail>, Handler> setup) {
    return Behaviors.setup(
        context ->
            Behaviors.withTimers(
                timers -> {
                  timers.startTimerWithFixedDelay(TICK, Message.Hello.EVERY);
                  context.getSelf().tell(TICK);
                  return Behaviors.receiveMessage(setup.apply(context)::onMail);
                }));
  }
}
