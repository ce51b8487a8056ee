package org.aliasent.reactive.internal.threads;

import io.vertx.core.Closeable;
import io.vertx.core.Completable;
import io.vertx.core.Context;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.function.Consumer;
import org.aliasent.AliasUnavailableException;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.Exceptions;

/**
 * Runs when a verticle has stopped, or when Vert.x starts to close; and Vert.x waits for it. No public notice is
 * waited for, and a file that is still open when the pools shut down can never be closed. Vert.x's own clients use
 * this hook. It is reached by name, since 4.5 and 5 keep it in different packages.
 */
public final class CloseHook implements Closeable, Disposable {

    private static final Class<?> CONTEXT = internal("ContextInternal");
    private static final Class<?> VERTX = internal("VertxInternal");
    private static final Class<?> HOOKS = internal("CloseFuture");
    private static final MethodHandle OF_CONTEXT = method(CONTEXT, "closeFuture", MethodType.methodType(HOOKS));
    private static final MethodHandle OF_VERTX = method(VERTX, "closeFuture", MethodType.methodType(HOOKS));
    private static final MethodHandle ADD = method(HOOKS, "add", MethodType.methodType(boolean.class, Closeable.class));
    private static final MethodHandle REMOVE =
            method(HOOKS, "remove", ADD.type().dropParameterTypes(0, 1));

    private final Object hooks;
    private final Consumer<Runnable> action;

    private CloseHook(Object hooks, Consumer<Runnable> action) {
        this.hooks = hooks;
        this.action = action;
    }

    /**
     * Null if that context or Vert.x has ended already.
     *
     * @param action is handed what to run when it is done
     */
    public static @Nullable Disposable add(Object contextOrVertx, Consumer<Runnable> action) {
        if (!CONTEXT.isInstance(contextOrVertx) && !VERTX.isInstance(contextOrVertx)) {
            return () -> {}; // Somebody's decorator.
        }
        try {
            Object hooks = (contextOrVertx instanceof Context ? OF_CONTEXT : OF_VERTX).invoke(contextOrVertx);
            CloseHook hook = new CloseHook(hooks, action);
            return (boolean) ADD.invoke(hooks, hook) ? hook : null;
        } catch (Throwable undeclared) {
            throw Exceptions.propagate(undeclared);
        }
    }

    public static AliasUnavailableException endedError() {
        return new AliasUnavailableException("Vert.x is closed, or the subscriber's verticle is undeployed");
    }

    @Override
    public void dispose() {
        try {
            REMOVE.invoke(hooks, this);
        } catch (Throwable undeclared) {
            throw Exceptions.propagate(undeclared);
        }
    }

    @Override
    public void close(Completable<Void> done) {
        action.accept(() -> done.succeed());
    }

    /** The same method in Vert.x 4.5. */
    public void close(Promise<Void> done) {
        action.accept(() -> done.complete());
    }

    private static Class<?> internal(String name) {
        for (String where : List.of("io.vertx.core.internal.", "io.vertx.core.impl.")) {
            try {
                return Class.forName(where + name, false, Vertx.class.getClassLoader());
            } catch (ClassNotFoundException otherVersion) {
                // Try the next.
            }
        }
        throw new LinkageError("this Vert.x has no " + name + "; use Vert.x 4.5 or 5");
    }

    private static MethodHandle method(Class<?> owner, String name, MethodType type) {
        try {
            return MethodHandles.publicLookup().findVirtual(owner, name, type);
        } catch (ReflectiveOperationException absent) {
            throw new LinkageError(
                    "this Vert.x has no " + owner.getName() + "." + name + "; use Vert.x 4.5 or 5", absent);
        }
    }
}
