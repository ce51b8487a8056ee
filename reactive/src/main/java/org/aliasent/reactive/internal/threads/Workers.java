package org.aliasent.reactive.internal.threads;

import java.util.concurrent.ThreadPoolExecutor;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;

/** The executor for one kind of blocking work of one {@code Aliases}, so that no kind waits for another. */
public final class Workers {

    private final ThreadPoolExecutor pool;
    private final Lifetime lifetime;
    private final BooleanSupplier inPlace;

    private Workers(ThreadPoolExecutor pool, Lifetime lifetime, BooleanSupplier inPlace) {
        this.pool = pool;
        this.lifetime = lifetime;
        this.inPlace = inPlace;
    }

    /** A pool of its own, with a queue. While {@code inPlace} is true, work is done on the thread that asks for it. */
    public static Workers upTo(int threads, Lifetime lifetime, BooleanSupplier inPlace) {
        return new Workers(lifetime.own(Pools.bounded(threads)), lifetime, inPlace);
    }

    /** The shared workers, for work that is asked for one call at a time. */
    public static Workers shared(Lifetime lifetime, BooleanSupplier inPlace) {
        return new Workers(Pools.WORKERS, lifetime, inPlace);
    }

    /** Runs the work at subscription. Unlike {@code subscribeOn} it never interrupts, and signals even an Error. */
    public <T> Mono<T> call(Supplier<? extends @Nullable T> work) {
        return Scope.await(done -> {
            BlockingCall<T> call = new BlockingCall<>(this, work, done);
            if (isInPlace()) {
                call.run();
            } else {
                Pools.execute(pool, call, call::fail);
            }
            return () -> {
                call.cancel();
                pool.remove(call);
            };
        });
    }

    /** Runs work that nobody waits for, and that must be done even if no thread can start. */
    public void execute(Runnable work) {
        Runnable call = new BlockingCall<>(
                this,
                () -> {
                    work.run();
                    return null;
                },
                outcome -> {});
        Pools.execute(pool, call, noThread -> call.run());
    }

    public boolean isInPlace() {
        return inPlace.getAsBoolean();
    }

    public int queueLength() {
        return pool.getQueue().size();
    }

    Lifetime lifetime() {
        return lifetime;
    }

    /** Adds a thread in place of one that hangs, or takes it away again. */
    synchronized void resize(int change) {
        if (pool.equals(Pools.WORKERS)) {
            return;
        }
        int threads = pool.getCorePoolSize() + change;
        pool.setMaximumPoolSize(Math.max(threads, pool.getCorePoolSize()));
        pool.setCorePoolSize(threads);
        pool.setMaximumPoolSize(threads);
    }
}
