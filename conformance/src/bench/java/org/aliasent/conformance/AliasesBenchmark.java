package org.aliasent.conformance;

import io.vertx.core.Context;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.aliasent.AliasCursor;
import org.aliasent.AliasEnt;
import org.aliasent.Recipient;
import org.aliasent.reactive.Aliases;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** The public API with its default dialect and settings. Every name and member reaches a blackhole. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = AliasesBenchmark.ROUNDS, time = 500, timeUnit = TimeUnit.MILLISECONDS)
// A heap that grows makes some iterations ten times slower on a virtual machine, where a page's first use is costly.
@Fork(
        value = 2,
        jvmArgsAppend = {"-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch"})
public class AliasesBenchmark {

    /** In each fork. */
    static final int ROUNDS = 10;

    @Param("")
    public String path;

    @Param("100000")
    public int entries;

    private Path file;
    private Vertx vertx;
    private Context loop;
    private Aliases aliases;
    private Aliases alwaysChecking;
    private Aliases underSwitch;
    private Aliases gateway;

    /** Each thread's own walk through random names. */
    @State(Scope.Thread)
    public static class Names {
        private String[] names;
        private int next = ThreadLocalRandom.current().nextInt();

        @Setup
        public void draw(AliasesBenchmark benchmark) {
            names = Inputs.randomNames(1 << 18, benchmark.entries).toArray(String[]::new);
        }

        String next() {
            return names[next++ & (names.length - 1)];
        }
    }

    /** Every other iteration, from the first on, measures the yardstick. The warm-up must have an even number. */
    @State(Scope.Thread)
    public static class Turns {
        @Param("")
        public String otherPath;

        private boolean yardstick;

        @Setup(Level.Iteration)
        public void change() {
            yardstick = !yardstick;
        }
    }

    @Setup
    public void open() {
        file = Path.of(path);
        vertx = Vertx.vertx();
        loop = vertx.getOrCreateContext();
        aliases = Aliases.file(file);
        underSwitch = Aliases.builder().file(file).services("files nis").build();
        gateway = Aliases.builder()
                .file(file)
                .localDomains("mail.test")
                .recipientDelimiters("+")
                .accounts(List.of("root"))
                .build();
        alwaysChecking =
                Aliases.builder().file(file).maxStaleness(Duration.ZERO).build();
    }

    @TearDown
    public void close() {
        aliases.close();
        alwaysChecking.close();
        underSwitch.close();
        gateway.close();
        vertx.close().await();
    }

    // With both cores busy, the compiler and the heap take this long to settle.
    @Warmup(iterations = 10, time = 1)
    @Benchmark
    public void list(Blackhole sink) {
        aliases.entries().doOnNext(entry -> read(entry, sink)).blockLast();
    }

    @Warmup(iterations = 10, time = 1)
    @Benchmark
    public void cursor(Turns turns, Blackhole sink) {
        (turns.yardstick ? aliases.entries() : throughACursor())
                .doOnNext(entry -> read(entry, sink))
                .blockLast();
    }

    @Warmup(iterations = 10, time = 1)
    @Benchmark
    public void cursorOnAnEventLoop(Turns turns, Blackhole sink) {
        Mono.<Void>create(done -> loop.runOnContext(start -> (turns.yardstick ? aliases.entries() : throughACursor())
                        .subscribe(entry -> read(entry, sink), done::error, done::success)))
                .block();
    }

    private Flux<AliasEnt> throughACursor() {
        return Flux.usingWhen(
                Mono.just(aliases.cursor()), cursor -> cursor.next().repeat(entries - 1), AliasCursor::close);
    }

    @Benchmark
    public void lookup(Names names, Blackhole sink) {
        read(aliases.byName(names.next()).block(), sink);
    }

    @Benchmark
    public void lookupUnderSwitch(Turns turns, Names names, Blackhole sink) {
        read((turns.yardstick ? aliases : underSwitch).byName(names.next()).block(), sink);
    }

    @Benchmark
    public void expand(Turns turns, Names names, Blackhole sink) {
        if (turns.yardstick) {
            lookup(names, sink);
        } else {
            aliases.expand(names.next()).doOnNext(sink::consume).blockLast();
        }
    }

    /** Both take an address as it follows RCPT TO. */
    @Benchmark
    public void resolve(Turns turns, Names names, Blackhole sink) {
        String recipient = "<" + names.next() + "@mail.test>";
        if (turns.yardstick) {
            gateway.expand(recipient).doOnNext(sink::consume).blockLast();
        } else {
            Recipient resolved = gateway.resolve(recipient).block();
            sink.consume(resolved.refusal());
            resolved.destinations().forEach(sink::consume);
        }
    }

    @Benchmark
    public void lookupWithZeroStaleness(Names names, Blackhole sink) {
        read(alwaysChecking.byName(names.next()).block(), sink);
    }

    @Benchmark
    public void index(Blackhole sink) {
        load(file, sink);
    }

    @Warmup(iterations = 8, time = 1)
    @Benchmark
    public void indexLargerAndSmaller(Turns turns, Blackhole sink) {
        load(turns.yardstick ? Path.of(turns.otherPath) : file, sink);
    }

    @Benchmark
    public void diagnostics(Turns turns, Blackhole sink) {
        besideIndexing(turns, aliases.diagnostics(), sink);
    }

    @Benchmark
    public void reaching(Turns turns, Blackhole sink) {
        besideIndexing(turns, aliases.reaching("user7"), sink);
    }

    @Benchmark
    public void reachingThrough(Turns turns, Blackhole sink) {
        besideIndexing(turns, aliases.reachingThrough("alias-7"), sink);
    }

    private void besideIndexing(Turns turns, Flux<?> question, Blackhole sink) {
        if (turns.yardstick) {
            load(file, sink);
        } else {
            question.doOnNext(sink::consume).blockLast();
        }
    }

    @Warmup(iterations = 8, time = 1)
    @Benchmark
    public void diff(Turns turns, Blackhole sink) {
        if (turns.yardstick) {
            load(file, sink);
            load(Path.of(turns.otherPath), sink);
            return;
        }
        try (Aliases before = Aliases.file(vertx, file);
                Aliases after = Aliases.file(vertx, Path.of(turns.otherPath))) {
            sink.consume(before.deliveryChangesTo(after).single().block());
        }
    }

    private void load(Path input, Blackhole sink) {
        try (Aliases unloaded = Aliases.file(vertx, input)) {
            read(unloaded.byName("alias-0").block(), sink);
        }
    }

    private static void read(AliasEnt entry, Blackhole sink) {
        sink.consume(entry.name());
        for (String member : entry.members()) {
            sink.consume(member);
        }
    }
}
