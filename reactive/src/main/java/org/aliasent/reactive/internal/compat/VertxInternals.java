package org.aliasent.reactive.internal.compat;

import io.vertx.core.Context;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.spi.ExecutorServiceFactory;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import reactor.core.Exceptions;

/**
 * Three things that Vert.x offers only to its own modules. They are reached by reflection, since 4.5 and 5 keep them in
 * different packages.
 */
public final class VertxInternals {

    private VertxInternals() {}

    /**
     * Starts a Vert.x with no pools of its own. It reads a file on the thread that asks for it. Blocks.
     *
     * @param threads for the closing of files in Vert.x 4, whose queue loses a task that is run on the spot
     */
    public static Vertx startWithoutPools(VertxOptions options, Executor threads) {
        Executor forClosing = ClassPath.isVertx5() ? Runnable::run : threads;
        // The factory can tell the two pools apart only by their sizes.
        options.setWorkerPoolSize(1).setInternalBlockingPoolSize(2);
        ExecutorServiceFactory none = (factory, least, size) -> new NoPool(size == 1 ? Runnable::run : forClosing);
        try {
            Class<?> type;
            Object builder;
            if (ClassPath.isVertx5()) {
                type = Class.forName("io.vertx.core.internal.VertxBootstrap");
                builder = type.getMethod("create").invoke(null);
                type.getMethod("options", VertxOptions.class).invoke(builder, options);
            } else {
                type = Class.forName("io.vertx.core.impl.VertxBuilder");
                builder = type.getConstructor(VertxOptions.class).newInstance(options);
            }
            type.getMethod("executorServiceFactory", ExecutorServiceFactory.class)
                    .invoke(builder, none);
            type.getMethod("init").invoke(builder);
            return (Vertx) type.getMethod("vertx").invoke(builder);
        } catch (ReflectiveOperationException failure) {
            throw rethrow(failure);
        }
    }

    /** Does the work on this thread, with that context as the current one. */
    public static <T> T within(Context context, Supplier<T> work) {
        // A future keeps the outcome, since the context would hand a failure to the application's exception handler.
        FutureTask<T> task = new FutureTask<>(work::get);
        try {
            Dispatch.METHOD.invoke(context, task);
            return task.get();
        } catch (ReflectiveOperationException | ExecutionException | InterruptedException failure) {
            throw rethrow(failure);
        }
    }

    /** An event-loop context on the loop that this one has. A new one would take a turn of the application's round robin. */
    public static Context onTheEventLoopOf(Context context) {
        if (context.isEventLoopContext()) {
            return context;
        }
        try {
            Class<?> type = Dispatch.METHOD.getDeclaringClass();
            if (ClassPath.isVertx5()) {
                Method toBuilder = type.getMethod("toBuilder");
                Object builder = toBuilder.invoke(context);
                toBuilder
                        .getReturnType()
                        .getMethod("withThreadingModel", ThreadingModel.class)
                        .invoke(builder, ThreadingModel.EVENT_LOOP);
                return (Context) toBuilder.getReturnType().getMethod("build").invoke(builder);
            }
            Method loop = type.getMethod("nettyEventLoop");
            Class<?> workers = Class.forName("io.vertx.core.impl.WorkerPool");
            return (Context) Class.forName("io.vertx.core.impl.VertxInternal")
                    .getMethod("createEventLoopContext", loop.getReturnType(), workers, ClassLoader.class)
                    .invoke(context.owner(), loop.invoke(context), null, null);
        } catch (ReflectiveOperationException failure) {
            throw rethrow(failure);
        }
    }

    static RuntimeException rethrow(Exception wrapper) {
        Throwable cause = Objects.requireNonNullElse(wrapper.getCause(), wrapper);
        if (cause instanceof Error error) {
            throw error;
        }
        return Exceptions.propagate(cause);
    }

    private static final class Dispatch {
        static final Method METHOD = find();

        private static Method find() {
            String where = ClassPath.isVertx5() ? "io.vertx.core.internal." : "io.vertx.core.impl.";
            try {
                return Class.forName(where + "ContextInternal").getMethod("dispatch", Runnable.class);
            } catch (ReflectiveOperationException failure) {
                throw rethrow(failure);
            }
        }
    }

    private static final class NoPool extends ThreadPoolExecutor {
        private final Executor executor;

        NoPool(Executor executor) {
            super(0, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>());
            this.executor = executor;
        }

        @Override
        public void execute(Runnable task) {
            executor.execute(task);
        }
    }
}
