package org.aliasent.reactive.internal.threads;

import static org.awaitility.Awaitility.await;

import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class ThreadsTest {

    @Test
    void aTaskWaitsWhileTheProcessMayHaveNoMoreThreads() {
        AtomicInteger refusals = new AtomicInteger(3);
        AtomicBoolean ran = new AtomicBoolean();
        Executor pool = Threads.cached(work -> {
            if (refusals.getAndDecrement() > 0) {
                throw new OutOfMemoryError("unable to create native thread");
            }
            return new Thread(work);
        });

        pool.execute(() -> ran.set(true));

        await().untilTrue(ran);
    }
}
