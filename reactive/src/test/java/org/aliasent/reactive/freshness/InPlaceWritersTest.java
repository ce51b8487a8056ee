package org.aliasent.reactive.freshness;

import static org.aliasent.reactive.fixtures.Sandbox.PATIENCE;
import static org.aliasent.reactive.fixtures.Sandbox.lines;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.aliasent.AliasChange;
import org.aliasent.AliasEnt;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

/** Programs rewrite the file in place, on the real clock, while it is looked up, listed and watched. */
class InPlaceWritersTest {

    private static final int ENTRIES = 400;

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private static String version(String member) {
        return lines(ENTRIES, number -> "alias-" + number + ": " + member + "@example.com");
    }

    private Process start(String script) throws Exception {
        return new ProcessBuilder("bash", "-ec", script)
                .directory(box.folder.toFile())
                .start();
    }

    private static boolean isWhole(AliasEnt entry) {
        return entry.members().equals(List.of("ann@example.com"))
                || entry.members().equals(List.of("bob@example.com"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "(sleep 0.3; for n in 0 1 2; do dd if=new bs=4096 skip=$n count=1 status=none; sleep 0.2; done) >aliases",
                "(for n in $(seq 0 11); do dd if=new bs=1000 skip=$n count=1 status=none; sleep 0.07; done) | tee aliases",
                ": >aliases; while read -r line; do echo \"$line\" >>aliases; sleep 0.002; done <new",
                "for n in $(seq 100); do cp new aliases; sleep 0.01; done",
                "mv aliases old; (sleep 0.3; head -100 new; sleep 0.3; tail -n +101 new) >aliases"
            })
    void noAnswerComesFromAPartOfTheFile(String writer) throws Exception {
        box.write(version("ann"));
        box.write("new", version("bob"));
        Aliases aliases = box.keep(Aliases.builder()
                .file(box.file)
                .maxStaleness(Duration.ofMillis(20))
                .build());
        aliases.status().block();
        List<AliasChange> changes = new CopyOnWriteArrayList<>();
        Disposable watching = aliases.changes().subscribe(changes::add);

        Process process = start("{ " + writer + "; } >/dev/null");
        Mono<Boolean> lookup = aliases.byName("alias-" + (ENTRIES - 1))
                .map(InPlaceWritersTest::isWhole)
                .defaultIfEmpty(false);
        Mono<Boolean> listing =
                aliases.entries().filter(InPlaceWritersTest::isWhole).count().map(count -> count == ENTRIES);
        List<Boolean> answers = Flux.just(lookup, listing)
                .flatMap(question -> question.onErrorComplete(AliasTryAgainException.class)
                        .delaySubscription(Duration.ofMillis(1))
                        .repeat(process::isAlive))
                .collectList()
                .block(PATIENCE);

        assertThat(process.waitFor()).isZero();
        assertThat(answers).hasSizeGreaterThan(10).containsOnly(true);
        await().until(() -> changes.size() >= ENTRIES);
        watching.dispose();
        assertThat(changes).hasSize(ENTRIES).hasOnlyElementsOfType(AliasChange.Modified.class);
    }

    /** The file is empty at each check, and whole only between them. */
    @Test
    void aLookupCatchesAVersionThatIsWholeOnlyForAMoment() throws Exception {
        box.write("new", version("bob"));
        Aliases aliases = box.aliases(version("ann"));
        aliases.status().block();

        await().atMost(PATIENCE).until(() -> {
            box.write("");
            box.passStalenessDeadline();
            CompletableFuture<AliasEnt> answer = aliases.byName("alias-0").toFuture();
            start("sleep 0.1; cat new >aliases; sleep 0.3; : >aliases").waitFor();
            return answer.join().members().equals(List.of("bob@example.com"));
        });
    }

    @Test
    @Tag("thorough")
    void aGeneratorThatDiesEndsInTryAgain() throws Exception {
        box.write(version("ann"));
        box.write("new", version("bob"));
        Aliases aliases = box.keep(Aliases.file(box.file));
        aliases.status().block();

        // Its output is buffered by blocks, and the last is never flushed.
        start("perl -pe 'kill 9, $$ if $. == 350' new >aliases").waitFor();

        StepVerifier.create(aliases.byName("alias-399")
                        .delaySubscription(Duration.ofMillis(50))
                        .single()
                        .repeat())
                .thenConsumeWhile(entry -> entry.members().equals(List.of("ann@example.com")))
                .verifyErrorSatisfies(error -> assertThat(error)
                        .isInstanceOf(AliasTryAgainException.class)
                        .hasMessageContaining("as if its writer had died"));
    }
}
