package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.util.context.ContextView;

/**
 * Where one subscriber's code runs: on its Vert.x context if it has one, or else on the subscriber threads. Publishers
 * upstream find it in the Reactor Context.
 */
public final class SubscriberContext {

    private static final long PAUSE_NANOS = 20_000;
    private static final long NANOS_BETWEEN_PAUSES = 500_000;

    private final @Nullable Context context;
    private volatile @Nullable Thread subscribing;
    private volatile long lastPause = System.nanoTime();

    SubscriberContext(@Nullable Context context) {
        this.context = context;
    }

    public static SubscriberContext of(ContextView view) {
        return view.get(SubscriberContext.class);
    }

    /** Completes on the thread or context where the subscriber's signals arrive. */
    public static Mono<Void> arrival(ContextView view) {
        return of(view).isCurrent() ? Mono.empty() : Scope.await(of(view)::hop);
    }

    private Disposable hop(Consumer<Mono<Void>> done) {
        execute(() -> done.accept(Mono.empty()), noThread -> done.accept(Mono.error(Scope.explain(noThread))));
        return () -> {};
    }

    @Nullable
    Context vertxContext() {
        return context;
    }

    /** Whether this thread may block. A subscriber without a Vert.x context is promised such a thread. */
    static boolean mayBlock() {
        return !Schedulers.isInNonBlockingThread();
    }

    /** While {@code subscription} runs, an answer that is at hand may be given on this thread. */
    void subscribe(boolean isLookup, Runnable subscription) {
        subscribing = isLookup || mayBlock() ? Thread.currentThread() : null;
        try {
            subscription.run();
        } finally {
            subscribing = null;
        }
    }

    boolean isCurrent() {
        return Thread.currentThread().equals(subscribing) || isOn(context);
    }

    static boolean isOn(@Nullable Context context) {
        // Inside executeBlocking the context is the same, but the thread is not.
        return context != null
                && context.equals(Vertx.currentContext())
                && context.isEventLoopContext() == Context.isOnEventLoopThread();
    }

    /**
     * Runs the task after the context's other work. An event loop runs the tasks that it queues itself before its
     * timers and I/O, so now and then the task is queued from another thread.
     */
    void executeAfterATurn(Runnable task) {
        if (context == null || !isPauseDue()) {
            execute(task, noThread -> task.run());
            return;
        }
        Pools.onAWorker(() -> {
            pauseIfDue();
            execute(task, noThread -> task.run());
        });
    }

    private boolean isPauseDue() {
        return System.nanoTime() - lastPause >= NANOS_BETWEEN_PAUSES;
    }

    /** Sleeps briefly, since this thread may have taken the event loop's core and must let the loop run. */
    void pauseIfDue() {
        if (isPauseDue()) {
            LockSupport.parkNanos(PAUSE_NANOS);
            lastPause = System.nanoTime();
        }
    }

    void execute(Runnable task, Consumer<Throwable> otherwise) {
        try {
            if (context != null) {
                context.runOnContext(ignored -> task.run());
                return;
            }
        } catch (RejectedExecutionException | OutOfMemoryError closedOrFull) {
            // The context takes no task. A signal on the wrong thread is better than none.
        }
        Pools.execute(Pools.SUBSCRIBERS, task, otherwise);
    }
}
