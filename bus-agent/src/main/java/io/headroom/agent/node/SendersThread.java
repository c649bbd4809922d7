package io.headroom.agent.node;

import com.typesafe.config.Config;
import java.util.List;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.apache.pekko.dispatch.DispatcherPrerequisites;
import org.apache.pekko.dispatch.ExecutorServiceConfigurator;
import org.apache.pekko.dispatch.ExecutorServiceFactory;

/**
 * An executor that runs a mailbox on the thread that filled it. A bus's step takes less time than
 * handing it to another thread would, so the buses of a part share their parent's.
 */
public final class SendersThread extends ExecutorServiceConfigurator {
  /** Called by Pekko. */
  public SendersThread(Config config, DispatcherPrerequisites prerequisites) {
    super(config, prerequisites);
  }

  @Override
  public ExecutorServiceFactory createExecutorServiceFactory(String id, ThreadFactory threads) {
    return Direct::new;
  }

  /** It owns no thread, so there is nothing to shut down. */
  private static final class Direct extends AbstractExecutorService {
    @Override
    public void execute(Runnable mailbox) {
      mailbox.run();
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return true;
    }
  }
}
