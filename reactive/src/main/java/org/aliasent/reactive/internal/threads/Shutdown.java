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

    private static final String NETTYS_THREAD = "globalEventExecutor";

    private final Lifetime lifetime;
    private final Duration patience;
    private final MonoSink<Void> sink;
    private final SubscriberContext subscriber = new SubscriberContext(CurrentContext.get());

    /** It may be one of our subscriber threads, and be waiting for this very result. */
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
        // This thread outlives its signal by a moment. A container counts it as a leak if it has the application's
        // loader.
        waiter.setContextClassLoader(ClassLoader.getSystemClassLoader());
        try {
            waiter.start();
        } catch (OutOfMemoryError noThread) {
            sink.error(DefinitiveException.unwrap(Scope.explain(noThread)));
        }
    }

    /** Returns false if something is left. It counts its looks and not the time, so a paused process is no hang. */
    private boolean await() {
        long looksLeft = patience.plus(FOR_NETTY).dividedBy(BETWEEN_LOOKS);
        for (; !cancelled && (lifetime.isBusy() || threads().findAny().isPresent()); looksLeft--) {
            if (looksLeft == 0) {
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
    private Stream<Thread> threads() {
        Stream<Thread> shared =
                Pools.isAnyOpen() ? Stream.empty() : Pools.SHARED.stream().flatMap(Daemons::aliveIn);
        return Stream.concat(lifetime.ownThreads(), shared).filter(thread -> !thread.equals(caller));
    }

    private void signal(boolean nothingIsLeft) {
        Runnable signal = nothingIsLeft
                ? sink::success
                : () -> sink.error(
                        new AliasTryAgainException(
                                "this Aliases is closed, but a hung call or a subscriber that blocks still holds one of its threads"));
        if (subscriber.vertxContext() == null) {
            signal.run();
        } else {
            subscriber.execute(signal, noThread -> signal.run());
        }
    }
}
