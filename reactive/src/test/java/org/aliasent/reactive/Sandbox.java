package org.aliasent.reactive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Context;
import io.vertx.core.DeploymentOptions;
import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.management.JMException;
import javax.management.ObjectName;
import org.aliasent.AliasEnt;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Signal;
import reactor.test.StepVerifier;

/** A folder, a Vert.x and a clock for one test. The test fails if it leaves a file in that folder open. */
final class Sandbox implements BeforeEachCallback, AfterEachCallback {

    static final Duration PATIENCE = Duration.ofSeconds(30);

    /** It serves the next test too, unless this one may have changed it. */
    private static Vertx vertx;

    final AtomicLong clock = new AtomicLong();
    private final List<Aliases> opened = new CopyOnWriteArrayList<>();
    Path folder;
    Path file;
    private boolean vertxWasHandedOut;

    @Override
    public void beforeEach(ExtensionContext test) throws IOException {
        StepVerifier.setDefaultTimeout(PATIENCE);
        Awaitility.setDefaultPollDelay(Duration.ZERO);
        Awaitility.setDefaultPollInterval(Duration.ofMillis(5));
        Logger.getLogger("").getHandlers()[0].setFilter(logged -> !"org.aliasent".equals(logged.getLoggerName()));
        folder = Files.createTempDirectory("aliasent-test").toRealPath();
        file = folder.resolve("aliases");
        if (vertx == null) {
            vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        }
    }

    @Override
    public void afterEach(ExtensionContext test) throws IOException {
        try {
            // Before the closing, which would hide a leak.
            awaitNothingOpen();
        } finally {
            closeAll();
            if (vertxWasHandedOut) {
                vertx.close().await();
                vertx = null;
            }
            try (Stream<Path> all = Files.walk(folder)) {
                all.sorted(Comparator.reverseOrder())
                        .forEach(path -> path.toFile().delete());
            }
        }
    }

    Vertx vertx() {
        vertxWasHandedOut = true;
        return vertx;
    }

    void closeAll() {
        opened.forEach(Aliases::close);
    }

    Aliases aliases(String text) {
        write(text);
        return build(builder -> builder);
    }

    /** An {@code Aliases} over the file, on this sandbox's Vert.x and clock. */
    Aliases build(UnaryOperator<Aliases.Builder> settings) {
        return keep(settings.apply(Aliases.builder().vertx(vertx).file(file).nanoClock(clock::get))
                .build());
    }

    Aliases keep(Aliases aliases) {
        opened.add(aliases);
        return aliases;
    }

    Path write(String text) {
        return write("aliases", text);
    }

    Path write(String name, String text) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** Saves by renaming, as a careful writer does. */
    void replace(String text) {
        replace("aliases", text);
    }

    void replace(String name, String text) {
        try {
            Files.move(write("next", text), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Context deploy(ThreadingModel model) {
        AtomicReference<Context> deployed = new AtomicReference<>();
        vertx().deployVerticle(
                        context -> Future.succeededFuture(deployed.getAndSet(context)),
                        new DeploymentOptions().setThreadingModel(model))
                .await();
        return deployed.get();
    }

    /** Subscribes on a context, and returns the signals that arrived on it. */
    static List<Signal<?>> on(Context context, Supplier<Publisher<?>> work) {
        CompletableFuture<List<Signal<?>>> signals = new CompletableFuture<>();
        context.runOnContext(start -> Flux.from(work.get())
                .materialize()
                .filter(signal -> context.equals(Vertx.currentContext()))
                .collectList()
                .subscribe(all -> signals.complete(List.copyOf(all))));
        return signals.orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS).join();
    }

    static List<String> startedSince(Set<Thread> before) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !before.contains(thread))
                .map(Thread::getName)
                .toList();
    }

    void passStalenessDeadline() {
        clock.addAndGet(Duration.ofMillis(1001).toNanos());
    }

    static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    static String numbered(int count) {
        return lines(count, number -> "alias-" + number + ": user" + number + "@example.org");
    }

    static AliasEnt entry(String name, String... members) {
        return new AliasEnt(name, List.of(members), true);
    }

    static <T> List<T> all(Flux<T> items) {
        return items.collectList().block(PATIENCE);
    }

    long openFiles() {
        return descriptors().stream()
                .filter(target -> target.startsWith(folder))
                .count();
    }

    void awaitNothingOpen() {
        await().pollInSameThread()
                .untilAsserted(() -> assertThat(openFiles()).as("open files").isZero());
    }

    /** For a test under {@link FaultyDisk} that needs the library to start its threads afresh. */
    void awaitNoThreadOfOurs() {
        await().pollInSameThread()
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .noneMatch(thread -> thread.getName().startsWith("aliasent-")));
    }

    static long threadsNamed(String prefix) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith(prefix))
                .count();
    }

    static List<Path> descriptors() {
        List<Path> targets = new ArrayList<>();
        try (Stream<Path> links = Files.list(Path.of("/proc/self/fd"))) {
            for (Path link : links.toList()) {
                try {
                    targets.add(Files.readSymbolicLink(link));
                } catch (IOException closedMeanwhile) {
                    // Then it is not open.
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return targets;
    }

    /** The bytes that this process has read so far, from any file. */
    static long bytesRead() throws IOException {
        return Long.parseLong(
                Files.readAllLines(Path.of("/proc/self/io")).get(0).replace("rchar: ", ""));
    }

    /** The bytes that this process has allocated so far: a measure of work that does not depend on the machine's speed. */
    static long bytesAllocated() {
        try {
            return (Long) ManagementFactory.getPlatformMBeanServer()
                    .getAttribute(new ObjectName("java.lang:type=Threading"), "TotalThreadAllocatedBytes");
        } catch (JMException unsupported) {
            throw new AssertionError(unsupported);
        }
    }

    static long heapInUse() {
        System.gc();
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }

    void remove(String name) {
        assertThat(folder.resolve(name).toFile().delete()).isTrue();
    }

    /** What the library logs while {@code work} runs. */
    static List<String> logOf(Runnable work) {
        List<String> messages = new CopyOnWriteArrayList<>();
        Logger logger = Logger.getLogger("org.aliasent");
        logger.setFilter(logged -> messages.add(logged.getMessage()));
        try {
            work.run();
        } finally {
            logger.setFilter(null);
        }
        return messages;
    }
}
