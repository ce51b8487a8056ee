package org.aliasent.reactive;

import static net.bytebuddy.matcher.ElementMatchers.named;
import static net.bytebuddy.matcher.ElementMatchers.namedOneOf;
import static net.bytebuddy.matcher.ElementMatchers.takesArgument;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import net.bytebuddy.agent.ByteBuddyAgent;
import net.bytebuddy.agent.builder.AgentBuilder;
import net.bytebuddy.asm.Advice;
import net.bytebuddy.asm.AsmVisitorWrapper;
import net.bytebuddy.matcher.ElementMatchers;

/** Steps into the JDK's file calls and thread starts, for the whole JVM. Use it only under {@link FaultyDisk}. */
final class Faults implements AutoCloseable {

    static final String START = "start";

    /** Is given the name of each call. It may wait, and returns what the call is to throw, or null. */
    interface Spoiler {
        Throwable spoil(String call) throws Exception;
    }

    /** The JDK's classes cannot see ours, but they can see a system property. */
    private static final String HOOK = "faults.hook";

    static {
        Map<String, AsmVisitorWrapper> hooks = Map.of(
                "sun.nio.fs.AbstractFileSystemProvider",
                        Advice.to(OnAPath.class).on(named("readAttributes")),
                "sun.nio.fs.UnixFileSystemProvider",
                        Advice.to(OnAPath.class)
                                .on(namedOneOf(
                                                "readAttributes",
                                                "newByteChannel",
                                                "newFileChannel",
                                                "newAsynchronousFileChannel")
                                        .and(takesArgument(0, Path.class))),
                "sun.nio.ch.IOUtil", Advice.to(Before.class).on(named("readIntoNativeBuffer")),
                "sun.nio.ch.FileChannelImpl", Advice.to(After.class).on(named("implCloseChannel")),
                "sun.nio.ch.SimpleAsynchronousFileChannelImpl",
                        Advice.to(After.class).on(named("close")),
                "java.lang.Thread", Advice.to(Before.class).on(named(START)));
        new AgentBuilder.Default()
                .disableClassFormatChanges()
                .with(AgentBuilder.RedefinitionStrategy.RETRANSFORMATION)
                .with(AgentBuilder.Listener.StreamWriting.toSystemError().withErrorsOnly())
                .ignore(ElementMatchers.not(namedOneOf(hooks.keySet().toArray(String[]::new))))
                .type(ElementMatchers.any())
                .transform((type, described, loader, module, domain) -> type.visit(hooks.get(described.getName())))
                .installOn(ByteBuddyAgent.install());
    }

    /** Until it is closed. Calls that name a path count only inside {@code folder}. */
    Faults(Path folder, Spoiler spoiler) {
        BiFunction<String, Path, Throwable> hook = (call, path) -> {
            try {
                return path == null || path.startsWith(folder) ? spoiler.spoil(call) : null;
            } catch (Exception failure) {
                return new AssertionError(failure);
            }
        };
        System.getProperties().put(HOOK, hook);
    }

    /** One more place to spoil, where only an Error can be thrown. */
    @SuppressWarnings("unchecked")
    static void pass(String call) {
        Object hook = System.getProperties().get(HOOK);
        if (hook != null && ((BiFunction<String, Path, Throwable>) hook).apply(call, null) instanceof Error fault) {
            throw fault;
        }
    }

    static Faults noThreads(Path folder, AtomicInteger refused) {
        return noThreads(folder, refused::incrementAndGet);
    }

    static Faults noThreads(Path folder, Runnable onRefusal) {
        Thread tester = Thread.currentThread();
        return new Faults(folder, call -> {
            // The test's own waiting starts threads.
            if (!call.equals(START) || Thread.currentThread().equals(tester)) {
                return null;
            }
            onRefusal.run();
            return noMoreThreads();
        });
    }

    static Error noMoreThreads() {
        return new OutOfMemoryError(
                "unable to create native thread: possibly out of memory or process/resource limits");
    }

    @Override
    public void close() {
        System.getProperties().remove(HOOK);
    }

    @SuppressWarnings({"unchecked", "UnusedMethod"})
    private static final class OnAPath {
        @Advice.OnMethodEnter
        static void enter(@Advice.Origin("#m") String call, @Advice.Argument(0) Path path) throws Throwable {
            Object hook = System.getProperties().get(HOOK);
            Throwable fault = hook == null ? null : ((BiFunction<String, Path, Throwable>) hook).apply(call, path);
            if (fault != null) {
                throw fault;
            }
        }
    }

    @SuppressWarnings({"unchecked", "UnusedMethod"})
    private static final class Before {
        @Advice.OnMethodEnter
        static void enter(@Advice.Origin("#m") String call) throws Throwable {
            Object hook = System.getProperties().get(HOOK);
            Throwable fault = hook == null ? null : ((BiFunction<String, Path, Throwable>) hook).apply(call, null);
            if (fault != null) {
                throw fault;
            }
        }
    }

    /** Linux releases a descriptor even if close fails. */
    @SuppressWarnings({"unchecked", "UnusedMethod"})
    private static final class After {
        @Advice.OnMethodExit
        static void exit() throws Throwable {
            Object hook = System.getProperties().get(HOOK);
            Throwable fault = hook == null ? null : ((BiFunction<String, Path, Throwable>) hook).apply("close", null);
            if (fault != null) {
                throw fault;
            }
        }
    }
}
