package org.aliasent.reactive.internal.threads;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import org.aliasent.reactive.internal.compat.ClassPath;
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
        return asksVertx ? fromVertx() : null;
    }

    /** As {@link #get}, for callers to whom the search for threads would cost more than loading Vert.x once. */
    static @Nullable Context fromVertx() {
        return ClassPath.hasVertx() ? Vertx.currentContext() : null;
    }

    /** A framework can put a context on any thread, so this looks for the threads of a Vert.x instead. */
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
            if (belongsToVertx(threads[at])) {
                return true;
            }
        }
        return count == MOST_THREADS;
    }

    /** A Vert.x starts with only its blocked-thread checker, which is a plain thread. Its others may have any name. */
    private static boolean belongsToVertx(Thread thread) {
        for (Class<?> type = thread.getClass(); type != Thread.class; type = type.getSuperclass()) {
            if (type.getName().startsWith("io.vertx.")) {
                return true;
            }
        }
        return thread.getName().startsWith("vertx-");
    }
}
