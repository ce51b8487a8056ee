package org.aliasent.reactive.internal.threads;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import reactor.core.publisher.MonoSink;

/** Waits, on a thread of its own, until nothing is left of an {@code Aliases} that has been closed. */
final class Shutdown {

    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(2);

    /** Netty keeps a thread for up to a second after an event loop ends, and for ever if the application uses it too. */
    private static final Duration FOR_NETTY = Duration.ofSeconds(2);

    /** A second. A subscriber that blocks for longer may be waiting for this very result. */
    private static final int LOOKS_FOR_SUBSCRIBERS = 500;

    private static final String NETTYS_THREAD = "globalEventExecutor";

    private final Lifetime lifetime;
    private final Duration patience;
    private final MonoSink<Void> sink;
    private final SubscriberContext subscriber = new SubscriberContext(CurrentContext.get());

    private final Thread caller = Thread.currentThread();

    private volatile boolean cancelled;

    Shutdown(Lifetime lifetime, Duration patience, MonoSink<Void> sink) {
        this.lifetime = lifetime;
        this.patience = patience;
        this.sink = sink;
    }

    void start() {
        sink.onCancel(() -> cancelled = true);
        Thread waiter = new Daemons("aliasent-shutdown").newThread(() -> signal(await()));
        // It outlives its signal by a moment, which a container counts as a leak if it has the application's loader.
        waiter.setContextClassLoader(ClassLoader.getSystemClassLoader());
        try {
            waiter.start();
        } catch (OutOfMemoryError noThread) {
            sink.error(DefinitiveException.unwrap(Scope.explain(noThread)));
        }
    }

    /** Returns false if something is left. It counts its looks and not the time, so a paused process is no hang. */
    private boolean await() {
        long mostLooks = patience.plus(FOR_NETTY).dividedBy(BETWEEN_LOOKS);
        for (long looks = 0; !cancelled && isAnythingLeft(looks < LOOKS_FOR_SUBSCRIBERS); looks++) {
            if (looks == mostLooks) {
                return false;
            }
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
        if (!Pools.isAnyOpen() && OwnVertx.hasStoppedWithin(FOR_NETTY)) {
            Thread.getAllStackTraces().keySet().stream()
                    .filter(thread -> thread.getName().startsWith(NETTYS_THREAD))
                    .forEach(this::awaitNettys);
        }
        return true;
    }

    private void awaitNettys(Thread thread) {
        while (!cancelled && thread.isAlive() && OwnVertx.hasStoppedWithin(FOR_NETTY)) {
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
    }

    /** The shared threads count only once no {@code Aliases} is open. */
    private boolean isAnythingLeft(boolean countsSubscribers) {
        Stream<Thread> shared = Pools.SHARED.stream()
                .filter(pool -> !Pools.isAnyOpen() && (countsSubscribers || !pool.equals(Pools.SUBSCRIBERS)))
                .flatMap(Daemons::aliveIn);
        return lifetime.isBusy() || shared.anyMatch(thread -> !thread.equals(caller));
    }

    private void signal(boolean nothingIsLeft) {
        Runnable signal = nothingIsLeft
                ? sink::success
                : () -> sink.error(new AliasTryAgainException(
                        "this Aliases is closed, but a call that hangs still holds one of its threads or files"));
        if (subscriber.vertxContext() == null) {
            signal.run();
        } else {
            subscriber.execute(signal, noThread -> signal.run());
        }
    }
}
