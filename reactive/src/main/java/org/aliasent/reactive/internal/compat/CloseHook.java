package org.aliasent.reactive.internal.compat;

import io.vertx.core.Closeable;
import io.vertx.core.Completable;
import io.vertx.core.Context;
import io.vertx.core.Promise;
import java.lang.reflect.Method;
import java.util.List;
import java.util.function.Consumer;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.LocalFault;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * Runs when a verticle has stopped or Vert.x starts to close, and makes Vert.x wait: a file that is still open when the
 * pools shut down can never be closed. Vert.x has no public hook that it waits for, so this uses the internal one of
 * its own clients. It does so by reflection, since 4.5 and 5 keep that in different packages.
 */
public final class CloseHook implements Closeable {

    private record Internals(Method ofContext, Method ofVertx, Method add, Method remove) {}

    private static final @Nullable Internals INTERNALS = findInternals();

    private final Consumer<Runnable> action;

    private CloseHook(Consumer<Runnable> action) {
        this.action = action;
    }

    /**
     * Adds a hook; null if the context or Vert.x has ended already. Without {@link #isKnown} it adds nothing.
     *
     * @param action is given a callback, to run when it is done
     */
    public static @Nullable Disposable add(Object contextOrVertx, Consumer<Runnable> action) {
        Internals known = INTERNALS;
        Method hooksOf = known == null ? null : contextOrVertx instanceof Context ? known.ofContext() : known.ofVertx();
        if (known == null || hooksOf == null || !hooksOf.getDeclaringClass().isInstance(contextOrVertx)) {
            return () -> {}; // An unknown Vert.x, or a user's decorator of one.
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

    public static DefinitiveException unknownError() {
        return LocalFault.unavailable(
                ClassPath.vertxFound() + " has no close hooks that aliasent knows; use Vert.x 4.5.1 to 5.2",
                null,
                null);
    }

    public static AliasUnavailableException endedError() {
        return new AliasUnavailableException("Vert.x is closed, or the subscriber's verticle is undeployed");
    }

    @Override
    public void close(Completable<Void> done) {
        action.accept(() -> done.succeed());
    }

    /** Vert.x 4.5 calls this overload. */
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
                // The other major version has them in the next package.
            }
        }
        return null;
    }

    private static Object invoke(Method method, Object target, Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (ReflectiveOperationException failure) {
            throw VertxInternals.rethrow(failure);
        }
    }
}
