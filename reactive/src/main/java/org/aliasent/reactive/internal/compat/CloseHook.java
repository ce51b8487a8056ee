package org.aliasent.reactive.internal.compat;

import io.vertx.core.Closeable;
import io.vertx.core.Completable;
import io.vertx.core.Context;
import io.vertx.core.Promise;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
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
public final class CloseHook implements Closeable {

    private record Internals(Method ofContext, Method ofVertx, Method add, Method remove) {}

    private static final @Nullable Internals INTERNALS = findInternals();

    private final Consumer<Runnable> action;

    private CloseHook(Consumer<Runnable> action) {
        this.action = action;
    }

    /**
     * Null if that context or Vert.x has ended already. Whoever cannot do without the hook asks {@link #isKnown} first.
     *
     * @param action is handed what to run when it is done
     */
    public static @Nullable Disposable add(Object contextOrVertx, Consumer<Runnable> action) {
        Internals known = INTERNALS;
        Method hooksOf = known == null ? null : contextOrVertx instanceof Context ? known.ofContext() : known.ofVertx();
        if (known == null || hooksOf == null || !hooksOf.getDeclaringClass().isInstance(contextOrVertx)) {
            return () -> {}; // Or somebody's decorator.
        }
        Object hooks = invoke(hooksOf, contextOrVertx);
        CloseHook hook = new CloseHook(action);
        try {
            return Boolean.FALSE.equals(invoke(known.add(), hooks, hook))
                    ? null
                    : () -> invoke(known.remove(), hooks, hook);
        } catch (IllegalStateException closedBefore4511) {
            return null;
        }
    }

    public static boolean isKnown() {
        return INTERNALS != null;
    }

    public static AliasUnavailableException unknownError() {
        return new AliasUnavailableException(
                ClassPath.vertxFound() + " has no close hooks that aliasent knows; use Vert.x 4.5.1 to 5.2");
    }

    public static AliasUnavailableException endedError() {
        return new AliasUnavailableException("Vert.x is closed, or the subscriber's verticle is undeployed");
    }

    @Override
    public void close(Completable<Void> done) {
        action.accept(() -> done.succeed());
    }

    /** The same method in Vert.x 4.5. */
    public void close(Promise<Void> done) {
        action.accept(() -> done.complete());
    }

    private static @Nullable Internals findInternals() {
        for (String where : List.of("io.vertx.core.internal.", "io.vertx.core.impl.")) {
            try {
                Class<?> hooks = Class.forName(where + "CloseFuture");
                return new Internals(
                        Class.forName(where + "ContextInternal").getMethod("closeFuture"),
                        Class.forName(where + "VertxInternal").getMethod("closeFuture"),
                        hooks.getMethod("add", Closeable.class),
                        hooks.getMethod("remove", Closeable.class));
            } catch (ReflectiveOperationException | LinkageError otherVersion) {
                // Try the next.
            }
        }
        return null;
    }

    private static Object invoke(Method method, Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException failure) {
            throw Exceptions.propagate(Objects.requireNonNullElse(failure.getCause(), failure));
        }
    }
}
