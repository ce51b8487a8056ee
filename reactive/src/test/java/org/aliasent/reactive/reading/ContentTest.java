package org.aliasent.reactive.reading;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.aliasent.AliasChange;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.aliasent.reactive.fixtures.OwnDatabase;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;

class ContentTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases content(String text, UnaryOperator<Aliases.Builder> settings) {
        return box.keep(settings.apply(Aliases.builder().content("upload 7", text.getBytes(UTF_8)))
                .build());
    }

    @Test
    void everyMethodWorksWithNoFileAndNoVertx() {
        Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();
        Aliases aliases = box.keep(Aliases.text("root: ops\nops: zoë\nbad\n"));

        assertThat(all(aliases.entries())).containsExactly(entry("root", "ops"), entry("ops", "zoë"));
        assertThat(aliases.byName("OPS").block()).isEqualTo(entry("ops", "zoë"));
        assertThat(all(aliases.cursor().next().repeat(5))).hasSize(2);
        assertThat(all(aliases.expand("root"))).containsExactly(new Destination.LocalUser("zoë"));
        assertThat(all(aliases.diagnostics()))
                .anyMatch(found -> found.toString().startsWith("text:3: warning:"));
        assertThat(all(aliases.entriesThenChanges().take(2)))
                .extracting(AliasChange::name)
                .containsExactly("root", "ops");
        assertThat(aliases.status().block().aliases()).isEqualTo(2);
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !threadsBefore.contains(thread))
                .noneMatch(thread -> thread.getName().startsWith("vert"));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 262_143, 262_144, 262_145, 1_000_000})
    void contentOfAnySizeIsWhole(int size) {
        assertThat(all(content("#" + "x".repeat(size - 6) + "\na: b", same -> same)
                        .entries()))
                .containsExactly(entry("a", "b"));
    }

    @Test
    void theBytesAreCopiedAndDecodedAsAFilesWouldBe() {
        byte[] bytes = "a: é\r\n".getBytes(StandardCharsets.UTF_16);
        Aliases.Builder builder = Aliases.builder().content("resource", bytes).charset(StandardCharsets.UTF_16);
        Arrays.fill(bytes, (byte) 0);

        assertThat(all(box.keep(builder.build()).entries())).containsExactly(entry("a", "é"));
    }

    @Test
    void readsAnIncludeOnlyUnderAPolicy() {
        String text = "a: :include:" + box.write("list", "secret\n") + "\nb: :include:relative\n";

        Aliases guarded = content(text, same -> same);
        assertThat(guarded.byName("a").block().members()).doesNotContain("secret");
        assertThat(all(guarded.diagnostics()).get(0).toString())
                .startsWith("upload 7:1: warning:")
                .contains("the include policy allows no includes");
        StepVerifier.create(guarded.expand("a")).verifyError(AliasUnavailableException.class);

        Aliases trusted = content(text, builder -> builder.includePolicy(IncludePolicy.below(box.folder)));
        assertThat(trusted.byName("a").block().members()).containsExactly("secret");
        StepVerifier.create(trusted.expand("b")).verifyError(AliasUnavailableException.class);
    }

    @Test
    void contentOverTheLimitIsRefusedByEveryMethod() {
        assertThat(content("a: b\n", builder -> builder.maxIndexBytes(5))
                        .byName("a")
                        .block())
                .isNotNull();
        Aliases aliases = content("a: bc\n", builder -> builder.maxIndexBytes(5));

        for (Publisher<?> use :
                List.of(aliases.entries(), aliases.byName("a"), aliases.diagnostics(), aliases.status())) {
            StepVerifier.create(use)
                    .verifyErrorSatisfies(error -> assertThat(error)
                            .isInstanceOf(AliasLimitException.class)
                            .hasMessageContainingAll("upload 7", "maxIndexBytes"));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "files crm"})
    void smallContentAnswersEveryQuestionOnTheCallingThread(String services) {
        List<Function<Aliases, Publisher<?>>> questions = List.of(
                aliases -> aliases.byName("root"),
                aliases -> aliases.expand("root"),
                aliases -> aliases.reaching("ann"),
                aliases -> aliases.cursor().next(),
                aliases -> services.isEmpty() ? aliases.entriesThenChanges().next() : aliases.explain("root"),
                Aliases::entries,
                Aliases::diagnostics,
                Aliases::status);
        for (Function<Aliases, Publisher<?>> question : questions) {
            Aliases aliases = content(
                    "root: ops\nops: ann\nbad line\n" + "#\n".repeat(8000),
                    builder -> services.isEmpty()
                            ? builder
                            : builder.services(services)
                                    .service("crm", new OwnDatabase(name -> Mono.empty(), Flux.empty())));

            assertThat(Flux.from(question.apply(aliases)).last().toFuture()).isCompleted();
            assertThat(Flux.from(question.apply(aliases)).last().toFuture()).isCompleted();
        }
    }

    @Test
    void fromANonBlockingThreadOnlyLookupsAndShortExpansionsComeInPlace() {
        Aliases aliases = content("a : b\nc: d\n", same -> same);
        List<Publisher<?>> others = List.of(
                aliases.entries(),
                aliases.cursor().next().repeat(1),
                aliases.diagnostics(),
                aliases.repairs(),
                aliases.status(),
                aliases.status(),
                aliases.explain("a"),
                aliases.reaching("b"),
                aliases.entriesThenChanges().take(2));

        for (Publisher<?> question : others) {
            Flux<String> blocking =
                    Flux.from(question).map(item -> Mono.just("x").hide().block());
            assertThat(all(blocking.subscribeOn(Schedulers.parallel()))).isNotEmpty();
            assertThat(all(blocking.subscribeOn(Schedulers.parallel()).limitRate(1)))
                    .isNotNull();
        }
        for (Function<Aliases, Publisher<?>> lookup :
                List.<Function<Aliases, Publisher<?>>>of(cold -> cold.byName("a"), cold -> cold.expand("a"))) {
            assertThat(Mono.fromSupplier(() -> Flux.from(lookup.apply(content("a: b", same -> same)))
                                    .last()
                                    .toFuture()
                                    .isDone())
                            .subscribeOn(Schedulers.parallel())
                            .block())
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"files", ""})
    void twoThreadsThatAskANewInstanceAreBothAnsweredAtOnce(String services) {
        for (int round = 0; round < 100; round++) {
            Aliases aliases = content(
                    Sandbox.numbered(400), builder -> services.isEmpty() ? builder : builder.services(services));
            Mono<?> question = round % 2 == 0 ? aliases.byName("alias-1") : aliases.status();
            Phaser together = new Phaser(2);
            Supplier<Boolean> answeredAtOnce = () -> {
                together.arriveAndAwaitAdvance();
                return question.map(answer -> Thread.currentThread()).block().equals(Thread.currentThread());
            };

            CompletableFuture<Boolean> other = CompletableFuture.supplyAsync(answeredAtOnce);

            assertThat(List.of(answeredAtOnce.get(), other.join())).containsOnly(true);
        }
    }

    @Test
    void aTimeoutUnderVirtualTimeDoesNotOvertakeTheAnswer() {
        StepVerifier.withVirtualTime(() -> Aliases.text("a: b").byName("a").timeout(Duration.ofSeconds(1)))
                .thenAwait(Duration.ofSeconds(2))
                .expectNext(entry("a", "b"))
                .verifyComplete();
    }
}
