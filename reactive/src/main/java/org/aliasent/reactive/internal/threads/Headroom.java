package org.aliasent.reactive.internal.threads;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Selector;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.DefinitiveException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;

/**
 * Tells whether the process has descriptors or threads to spare, mostly by taking them for a moment. Vert.x leaks for
 * ever if it runs out of them as it starts or stops, and JNA stays broken if it does as it loads.
 */
public final class Headroom {

    private static final int DESCRIPTORS_PER_SELECTOR = 2;
    private static final long NANOS_FOR_PROBES_TO_END = 2_000_000;
    private static final Pattern DESCRIPTOR_LIMIT = Pattern.compile("Max open files +(\\d+)");
    private static final ThreadFactory PROBES = Threads.daemons("aliasent-probe");

    private Headroom() {}

    @SuppressWarnings("try")
    public static void requireDescriptors(int count) {
        if (count > 0) {
            try (Selector held = Selector.open()) {
                requireDescriptors(count - DESCRIPTORS_PER_SELECTOR);
            } catch (IOException tooFew) {
                throw DefinitiveException.forEverySwitch(new AliasUnavailableException(
                        "the process has too few file descriptors left: " + Excerpt.of(tooFew), null, tooFew));
            }
        }
    }

    /** Counts free descriptors in /proc if it can, since taking many for a moment could fail another thread's open. */
    static boolean hasDescriptors(int count) {
        try (InputStream limits = new FileInputStream("/proc/self/limits")) {
            Matcher most = DESCRIPTOR_LIMIT.matcher(new String(limits.readAllBytes(), US_ASCII));
            String[] open = new File("/proc/self/fd").list();
            return (most.find() && open != null)
                    ? Long.parseLong(most.group(1)) - open.length >= count
                    : canOpen(count);
        } catch (IOException notLinux) {
            return canOpen(count);
        }
    }

    /** Whether descriptors ran out. The failure's message may be translated, so this also tries to open one. */
    public static boolean isOutOfDescriptors(Throwable failure) {
        return String.valueOf(failure.getMessage()).contains("Too many open files") || !canOpen(1);
    }

    private static boolean canOpen(int descriptors) {
        try {
            requireDescriptors(descriptors);
            return true;
        } catch (DefinitiveException | OutOfMemoryError tooFew) {
            return false;
        }
    }

    /** Throws an {@link OutOfMemoryError} unless that many threads can start. Blocks until the probes have ended. */
    static void requireThreads(int count) {
        probeThreads(count);
        LockSupport.parkNanos(NANOS_FOR_PROBES_TO_END);
    }

    private static void probeThreads(int count) {
        CompletableFuture<Void> counted = new CompletableFuture<>();
        try {
            for (int started = 0; started < count; started++) {
                PROBES.newThread(counted::join).start();
            }
        } finally {
            counted.complete(null);
        }
    }

    static boolean hasThreads(int count) {
        try {
            probeThreads(count);
            return true;
        } catch (OutOfMemoryError tooFew) {
            return false;
        }
    }

    /** Runs the task on a thread of its own, if that many more can start beside it. */
    static boolean startIfThereIsRoom(int threads, Runnable task) {
        CompletableFuture<Boolean> room = new CompletableFuture<>();
        try {
            PROBES.newThread(() -> {
                        if (room.join()) {
                            LockSupport.parkNanos(NANOS_FOR_PROBES_TO_END);
                            task.run();
                        }
                    })
                    .start();
            room.complete(hasThreads(threads));
        } catch (OutOfMemoryError noThread) {
            room.complete(false);
        }
        return room.join();
    }
}
