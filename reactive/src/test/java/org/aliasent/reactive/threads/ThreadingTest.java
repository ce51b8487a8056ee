package org.aliasent.reactive.threads;

import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.aliasent.reactive.fixtures.Sandbox.on;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.ThreadingModel;
import io.vertx.core.Vertx;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Subscription;
import reactor.blockhound.BlockHound;
import reactor.blockhound.BlockingOperationError;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Signal;

/** BlockHound stays installed in this JVM, so it also guards the event loops of the tests that run later. */
class ThreadingTest {

    private static final Queue<String> blocked = new ConcurrentLinkedQueue<>();

    @RegisterExtension
    final Sandbox box = new Sandbox();

    @BeforeAll
    static void installBlockHound() {
        BlockHound.install(builder -> builder.nonBlockingThreadPredicate(
                        others -> others.or(thread -> thread.getName().startsWith("vert.x-eventloop")))
                // Its own list has no NIO file calls.
                .markAsBlocking(
                        "sun.nio.fs.UnixNativeDispatcher",
                        "stat",
                        "(Lsun/nio/fs/UnixPath;Lsun/nio/fs/UnixFileAttributes;)V")
                .markAsBlocking("sun.nio.fs.UnixNativeDispatcher", "open", "(Lsun/nio/fs/UnixPath;II)I")
                .markAsBlocking("sun.nio.fs.UnixNativeDispatcher", "realpath", "(Lsun/nio/fs/UnixPath;)[B")
                .allowBlockingCallsInside("io.netty.util.concurrent.SingleThreadEventExecutor", "confirmShutdown")
                // These park only while another thread is inside the same few lines.
                .allowBlockingCallsInside("java.util.concurrent.ThreadPoolExecutor", "execute")
                .allowBlockingCallsInside("java.util.concurrent.ThreadPoolExecutor", "remove")
                .allowBlockingCallsInside("java.util.concurrent.ThreadPoolExecutor", "shutdownNow")
                .allowBlockingCallsInside("java.util.concurrent.ThreadPoolExecutor", "prestartCoreThread")
                .allowBlockingCallsInside("java.util.concurrent.ThreadPoolExecutor", "setKeepAliveTime")
                .allowBlockingCallsInside("java.util.concurrent.ScheduledThreadPoolExecutor", "delayedExecute")
                .blockingMethodCallback(method -> {
                    StringWriter trace = new StringWriter();
                    new BlockingOperationError(method).printStackTrace(new PrintWriter(trace));
                    blocked.add(trace.toString());
                }));
    }

    @BeforeEach
    void forgetEarlierCalls() {
        blocked.clear();
    }

    @Test
    void blockHoundTripsOnAStatOnTheEventLoop() throws Exception {
        on(box.vertx().getOrCreateContext(), () -> Mono.fromCallable(() -> Files.size(Path.of("/"))));

        assertThat(blocked).anyMatch(trace -> trace.contains("UnixNativeDispatcher.stat"));
    }

    @ParameterizedTest
    @CsvSource({"EVENT_LOOP, true", "EVENT_LOOP, false", "WORKER, true"})
    void everySignalArrivesOnTheSubscribersContextAndNothingBlocksIt(ThreadingModel model, boolean borrowed)
            throws Exception {
        box.write("list", "x\n");
        box.write("a: :include:list\nbad line\n" + numbered(30_000));
        Path conf = box.write("nsswitch.conf", "aliases: absent files\n");
        Context context = box.deploy(model);
        long vertxBefore = Sandbox.threadsNamed("vertx-blocked-thread-checker");
        Aliases.Builder settings = Aliases.builder()
                .file(box.file)
                .nsswitchConf(conf)
                .maxStaleness(Duration.ZERO)
                .includePolicy(IncludePolicy.below(box.folder));
        Aliases aliases = (Aliases) on(
                        context, () -> Mono.just(box.keep((borrowed ? settings.vertx(box.vertx()) : settings).build())))
                .get(0)
                .get();
        AliasCursor cursor = aliases.cursor();

        assertThat(on(context, aliases::entries)).hasSize(30_002);
        assertThat(on(context, () -> aliases.byName("a"))).hasSize(2);
        assertThat(on(context, () -> aliases.byName("absent"))).hasSize(1);
        assertThat(on(context, () -> aliases.expand("a"))).hasSize(2);
        assertThat(on(context, aliases::diagnostics)).hasSize(3);
        assertThat(on(context, aliases::repairs)).hasSize(1);
        assertThat(on(context, () -> aliases.explain("a"))).hasSize(2);
        assertThat(on(context, () -> aliases.explainAll().take(1))).hasSize(2);
        assertThat(on(context, () -> aliases.reachingThrough("x"))).hasSize(2);
        assertThat(on(context, () -> aliases.deliveryChangesTo(aliases))).hasSize(1);
        assertThat(on(
                        context,
                        () -> cursor.next()
                                .repeat(5000)
                                .concatWith(cursor.close().then(Mono.empty()))))
                .hasSize(5002);
        Future<?> writer = box.vertx()
                .timer(300)
                .compose(due -> box.vertx()
                        .executeBlocking(() -> Files.move(
                                box.write("new", "y\n"), box.folder.resolve("list"), StandardCopyOption.ATOMIC_MOVE)));
        assertThat(on(context, () -> aliases.changes().doOnNext(change -> aliases.close())))
                .extracting(Signal::isOnNext)
                .containsExactly(true, false);
        writer.await();
        assertThat(on(context, aliases::entries)).singleElement().matches(Signal::isOnError);
        await().until(() -> Sandbox.threadsNamed("vertx-blocked-thread-checker") <= vertxBefore);
        assertThat(blocked).isEmpty();
    }

    @Test
    void smallContentIsReadOnAnEventLoopWithoutBlockingIt() {
        Context loop = box.deploy(ThreadingModel.EVENT_LOOP);
        Aliases aliases = box.keep(Aliases.text("a: :include:/x\nbad line\nb: c\n"));

        assertThat(on(loop, () -> Mono.just(aliases.byName("b").toFuture().isDone()))
                        .get(0)
                        .get())
                .isEqualTo(true);
        assertThat(on(loop, aliases::entries)).hasSize(3);
        assertThat(on(loop, aliases::diagnostics)).hasSize(3);
        assertThat(on(loop, aliases::status)).hasSize(2);
        assertThat(blocked).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRequestFromAnotherContextOrFromExecuteBlockingStillEmitsAtHome(boolean blocking) throws Exception {
        Aliases aliases = box.aliases(numbered(3));
        Context home = box.deploy(ThreadingModel.EVENT_LOOP);
        BlockingQueue<Object> arrivals = new LinkedBlockingQueue<>();
        BaseSubscriber<AliasEnt> subscriber = new BaseSubscriber<>() {
            @Override
            protected void hookOnSubscribe(Subscription subscription) {
                request(1);
            }

            @Override
            protected void hookOnNext(AliasEnt entry) {
                arrivals.add(Context.isOnEventLoopThread() ? Vertx.currentContext() : "a worker");
            }
        };
        home.runOnContext(start -> aliases.entries().subscribe(subscriber));
        assertThat(arrivals.take()).isSameAs(home);

        // Lets the first emission return, so that the request itself is what emits.
        on(home, Mono::empty);
        if (blocking) {
            home.executeBlocking(Executors.callable(() -> subscriber.request(5)));
        } else {
            box.deploy(ThreadingModel.EVENT_LOOP).runOnContext(elsewhere -> subscriber.request(5));
        }

        assertThat(List.of(arrivals.take(), arrivals.take())).containsOnly(home);
    }
}
