package org.aliasent.reactive.faults;

import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.aliasent.AliasChange;
import org.aliasent.AliasCursor;
import org.aliasent.AliasException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.Faults;
import org.aliasent.reactive.fixtures.FaultyDisk;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.aliasent.reactive.fixtures.Share;
import org.aliasent.reactive.internal.threads.Scope;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.reactivestreams.Publisher;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * For each public call, spoils its first file call or thread start, then its second, and so on. Each time the call ends
 * with the right answer or an error, the next call is right, and {@code close()} leaves no thread and no descriptor.
 */
@ExtendWith(FaultyDisk.class)
class FaultSweepTest {

    private static final String TEXT = "root : ann, team\nteam: :include:list\n";
    /** Vert.x reads a larger file chunk by chunk. */
    private static final String PADDING = ("#".repeat(99) + "\n").repeat(2700);

    private static final Logger REACTOR_LOG = Logger.getLogger("reactor.core");
    private static final String SIGNAL = "signal";

    private enum Fault {
        IO_EXCEPTION,
        HANG,
        ERROR,
        /** Not in a file call, but at a signal between two of the library's operators, as a full heap may throw one. */
        ERROR_IN_AN_OPERATOR
    }

    private enum Setup {
        ALONE,
        UNDER_A_SWITCH,
        ON_A_BORROWED_VERTX
    }

    private record Call(String name, boolean lists, String padding, Function<Aliases, Publisher<?>> ask) {
        Call(String name, Function<Aliases, Publisher<?>> ask) {
            this(name, false, "", ask);
        }

        boolean appliesTo(Setup setup) {
            return switch (setup) {
                case ALONE -> true;
                case UNDER_A_SWITCH -> !name.equals("entriesThenChanges");
                case ON_A_BORROWED_VERTX -> lists;
            };
        }
    }

    private static final List<Call> CALLS = List.of(
            new Call("entries", true, "", Aliases::entries),
            new Call("entries of a large file", true, PADDING, Aliases::entries),
            new Call(
                    "cursor",
                    true,
                    PADDING,
                    aliases -> Mono.usingWhen(Mono.just(aliases.cursor()), AliasCursor::next, AliasCursor::close)),
            new Call("byName", aliases -> aliases.byName("root")),
            new Call("expand", aliases -> aliases.expand("root")),
            new Call("expandAll", aliases -> aliases.expandAll(List.of("team", "sales"))),
            new Call("resolve", aliases -> aliases.resolve("<root>")),
            new Call("explain", aliases -> aliases.explain("root")),
            new Call("explainAll", Aliases::explainAll),
            new Call("reaching", aliases -> aliases.reaching("bob")),
            new Call("reachingThrough", aliases -> aliases.reachingThrough("team")),
            new Call(
                    "deliveryChangesTo",
                    aliases -> Flux.using(() -> Aliases.text("root: ann"), aliases::deliveryChangesTo, Aliases::close)),
            new Call("diagnostics", Aliases::diagnostics),
            new Call("repairs", Aliases::repairs),
            new Call("status", aliases -> aliases.status().map(status -> status.aliases() + "" + status.unavailable())),
            new Call(
                    "entriesThenChanges",
                    aliases -> aliases.entriesThenChanges().take(2)),
            new Call(
                    "changes",
                    aliases -> aliases.changes()
                            .map(AliasChange::name)
                            .filter("saved"::equals)
                            .next()));

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private final Random share = new Random(1);
    private final Thread tester = Thread.currentThread();
    private final AtomicInteger saves = new AtomicInteger();
    private volatile boolean saving;
    private Vertx borrowed;
    private List<String> threadsBefore;
    private int descriptorsBefore;

    @Test
    @Tag("thorough")
    void anIOException() throws Exception {
        sweep(Fault.IO_EXCEPTION);
    }

    @Test
    @Tag("thorough")
    void aHang() throws Exception {
        sweep(Fault.HANG);
    }

    @Test
    void anError() throws Exception {
        sweep(Fault.ERROR);
    }

    @Test
    @Tag("thorough")
    void anErrorInAnOperator() throws Exception {
        Hooks.onEachOperator(Operators.lift(
                (operator, actual) -> actual.currentContext().hasKey(Scope.class) ? new Tripwire(actual) : actual));
        try {
            sweep(Fault.ERROR_IN_AN_OPERATOR);
        } finally {
            Hooks.resetOnEachOperator();
        }
    }

    private record Tripwire(CoreSubscriber<Object> actual) implements CoreSubscriber<Object> {
        @Override
        public Context currentContext() {
            return actual.currentContext();
        }

        @Override
        public void onSubscribe(Subscription subscription) {
            actual.onSubscribe(subscription);
        }

        @Override
        public void onNext(Object item) {
            Faults.pass(SIGNAL);
            actual.onNext(item);
        }

        @Override
        public void onError(Throwable failure) {
            actual.onError(failure);
        }

        @Override
        public void onComplete() {
            Faults.pass(SIGNAL);
            actual.onComplete();
        }
    }

    private void sweep(Fault fault) throws Exception {
        // Reactor logs each Error that it rethrows.
        REACTOR_LOG.setLevel(Level.SEVERE);
        box.write("list", "bob\n");
        box.write("nsswitch.conf", "aliases: files crm\n");
        startAllThreadsOfAVertx();
        List<String> spoiled = new ArrayList<>();
        for (Setup setup : Setup.values()) {
            for (Call call : CALLS) {
                if (call.appliesTo(setup)) {
                    sweep(fault, setup, call, spoiled);
                }
            }
        }
        borrowed.close().await();
        System.out.println("sweep with " + fault + ": "
                + spoiled.stream().collect(Collectors.groupingBy(same -> same, Collectors.counting())));
        assertThat(spoiled).hasSizeGreaterThan(Share.of(8, fault == Fault.ERROR_IN_AN_OPERATOR ? 100 : 400));
    }

    private void startAllThreadsOfAVertx() throws Exception {
        borrowed = Vertx.vertx(
                new VertxOptions().setEventLoopPoolSize(1).setWorkerPoolSize(2).setInternalBlockingPoolSize(2));
        box.write(TEXT + PADDING);
        // The first use of a class may read files.
        try (Aliases aliases = Aliases.file(borrowed, box.file)) {
            aliases.entries().repeat(2).blockLast();
        }
        box.awaitNoThreadOfOurs();
        threadsBefore = threads();
        descriptorsBefore = descriptors().size();
    }

    private void sweep(Fault fault, Setup setup, Call call, List<String> spoiled) throws Exception {
        box.replace(TEXT + call.padding());
        List<Object> right;
        try (Aliases aliases = open(setup, Sandbox.PATIENCE)) {
            right = outcome(call, aliases);
        }
        assertThat(right).as(call.name()).isNotEmpty().noneMatch(Throwable.class::isInstance);
        awaitNothingLeft(call.name());
        int step =
                fault == Fault.ERROR_IN_AN_OPERATOR ? Integer.getInteger("aliasent.signalStep", 40) : Share.of(40, 1);
        for (int turn = 1 + share.nextInt(step); ; turn += step) {
            String what = spoil(fault, setup, call, turn, right);
            if (what == null) {
                return;
            }
            spoiled.add(what);
        }
    }

    /** The kind of call that was spoiled; or null if there are not that many. */
    private String spoil(Fault fault, Setup setup, Call call, int turn, List<Object> right) throws Exception {
        AtomicInteger calls = new AtomicInteger();
        CompletableFuture<String> spoiled = new CompletableFuture<>();
        CountDownLatch diskIsBack = new CountDownLatch(1);
        Faults.Spoiler spoiler = kind -> {
            boolean counts = kind.equals(SIGNAL) == (fault == Fault.ERROR_IN_AN_OPERATOR)
                    && (kind.equals(Faults.START) ? fault == Fault.ERROR : !(saving && isTester()));
            if (!counts || calls.incrementAndGet() != turn || !spoiled.complete(kind)) {
                return null;
            }
            if (fault == Fault.HANG) {
                diskIsBack.await();
                return null;
            }
            return fault == Fault.IO_EXCEPTION
                    ? new IOException("Input/output error")
                    : kind.equals(Faults.START) ? Faults.noMoreThreads() : new StackOverflowError();
        };
        String story;
        try (Aliases aliases = open(setup, Duration.ofMillis(fault == Fault.HANG ? 30 : 300))) {
            List<Object> first;
            try (Faults faults = new Faults(box.folder, spoiler)) {
                first = outcome(call, aliases);
            } finally {
                spoiled.complete(null);
            }
            story = "%s in call %d (%s) of %s, %s".formatted(fault, turn, spoiled.join(), call.name(), setup);

            if (!isError(first) && !(fault == Fault.IO_EXCEPTION && saysThatTheIncludeIsUnreadable(first))) {
                assertThat(first).as(story).isEqualTo(right);
            }
            assertThat(next(call, aliases)).as("the call after " + story).isEqualTo(right);
        } finally {
            diskIsBack.countDown();
        }
        awaitNothingLeft(story);
        return spoiled.join();
    }

    private boolean isTester() {
        return Thread.currentThread().equals(tester);
    }

    private Aliases open(Setup setup, Duration timeout) {
        UnaryOperator<Aliases.Builder> settings = switch (setup) {
            case ALONE -> same -> same;
            case ON_A_BORROWED_VERTX -> builder -> builder.vertx(borrowed);
            case UNDER_A_SWITCH ->
                builder -> builder.nsswitchConf(box.folder.resolve("nsswitch.conf"))
                        .service(
                                "crm",
                                new OwnDatabase(
                                        name -> Mono.just(entry("sales", "eve")).filter(sales -> name.equals("sales")),
                                        Flux.just(entry("sales", "eve"))));
        };
        return settings.apply(Aliases.builder()
                        .file(box.file)
                        .maxStaleness(Duration.ZERO)
                        .serviceTimeout(timeout))
                .build();
    }

    /** The items, and last the error if there is one. */
    private List<Object> outcome(Call call, Aliases aliases) throws InterruptedException, ExecutionException {
        CompletableFuture<List<Object>> outcome = Flux.<Object>from(call.ask().apply(aliases))
                .<Object>map(Object::toString)
                .onErrorResume(Mono::just)
                .collectList()
                .toFuture();
        for (int waits = 0; waits < 1000; waits++) {
            try {
                return outcome.get(20, TimeUnit.MILLISECONDS);
            } catch (TimeoutException notYet) {
                if (call.name().equals("changes")) {
                    saving = true;
                    box.replace(TEXT + "saved: v" + (1000 + saves.incrementAndGet()) + "\n");
                    saving = false;
                }
            }
        }
        return List.of("no signal in 20 seconds");
    }

    /** The timeout is so short that a busy machine may meet it with a healthy disk. */
    private List<Object> next(Call call, Aliases aliases) throws Exception {
        List<Object> outcome = outcome(call, aliases);
        for (int again = 0; again < 3 && last(outcome) instanceof AliasTryAgainException; again++) {
            outcome = outcome(call, aliases);
        }
        return outcome;
    }

    private static Object last(List<Object> outcome) {
        return outcome.isEmpty() ? null : outcome.get(outcome.size() - 1);
    }

    private static boolean isError(List<Object> outcome) {
        return last(outcome) instanceof AliasException;
    }

    /** Such an include stays as a member, and has a diagnostic. */
    private static boolean saysThatTheIncludeIsUnreadable(List<Object> outcome) {
        return outcome.toString().contains(":include:list")
                || outcome.toString().contains("unreadable-include");
    }

    /** A class loader opens its jars as it needs them. */
    private static List<Path> descriptors() {
        return Sandbox.descriptors().stream()
                .filter(target -> !target.toString().endsWith(".jar"))
                .toList();
    }

    /**
     * Without their numbers, since a pool of the borrowed Vert.x replaces a thread that an Error has ended.
     */
    private static List<String> threads() {
        return Thread.getAllStackTraces().keySet().stream()
                .map(thread -> thread.getName().replaceAll("\\d", ""))
                .filter(name -> name.startsWith("aliasent") || name.startsWith("vert"))
                .sorted()
                .toList();
    }

    private void awaitNothingLeft(String story) {
        await().pollInSameThread().pollInterval(Duration.ofMillis(1)).untilAsserted(() -> {
            assertThat(threads()).as("threads after " + story).isEqualTo(threadsBefore);
            assertThat(descriptors()).as("descriptors after " + story).hasSizeLessThanOrEqualTo(descriptorsBefore);
        });
    }
}
