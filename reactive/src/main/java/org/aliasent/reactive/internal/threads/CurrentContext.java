package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import org.jspecify.annotations.Nullable;

/** Finds the calling thread's Vert.x context. Asking Vert.x loads much of it and of Netty, which a lookup does not need. */
final class CurrentContext {

    /** Past this many threads, asking Vert.x is cheaper than looking for its threads at each lookup. */
    private static final int MOST_THREADS = 64;

    private static volatile boolean asksVertx;

    private CurrentContext() {}

    static @Nullable Context get() {
        if (!asksVertx && mayVertxBeRunning()) {
            asksVertx = true;
        }
        return asksVertx ? Vertx.currentContext() : null;
    }

    /** A framework can put a context on any thread, so this looks for the "vertx-blocked-thread-checker" of a Vert.x. */
    private static boolean mayVertxBeRunning() {
        Thread[] threads = new Thread[MOST_THREADS];
        int count;
        try {
            ThreadGroup root = Thread.currentThread().getThreadGroup();
            while (root.getParent() != null) {
                root = root.getParent();
            }
            count = root.enumerate(threads);
        } catch (SecurityException hidden) {
            return true;
        }
        for (int at = 0; at < count; at++) {
            if (threads[at].getName().startsWith("vert")) {
                return true;
            }
        }
        return count == MOST_THREADS;
    }
}
