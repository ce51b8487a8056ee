package org.aliasent.reactive.reading;

import static org.aliasent.reactive.fixtures.Sandbox.all;
import static org.aliasent.reactive.fixtures.Sandbox.entry;
import static org.aliasent.reactive.fixtures.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.aliasent.AliasChange;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasTryAgainException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.Diagnostic;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.fixtures.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.test.StepVerifier;

class SeveralFilesTest {

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Path second;

    private Aliases over(String firstText, String secondText) {
        box.write(firstText);
        second = box.write("second", secondText);
        return box.build(builder -> builder.files(box.file, second).maxStaleness(Duration.ofMillis(20)));
    }

    @Test
    void theFirstThatHasANameWinsAndExpansionCrossesFiles() {
        Aliases aliases = over("team: ops\nlead: ann", "  \nLEAD: bob\nops: lead\n");

        assertThat(all(aliases.entries())).extracting(AliasEnt::name).containsExactly("team", "lead", "LEAD", "ops");
        assertThat(aliases.byName("LEAD").block()).isEqualTo(entry("lead", "ann"));
        assertThat(all(aliases.expand("team"))).containsExactly(new Destination.LocalUser("ann"));
    }

    @Test
    void diagnosticsCoverAllWithDuplicatesAndLoopsBetweenThem() {
        List<Diagnostic> found = all(over("a: b\nd: x\nbad\n", "b: a\nd: y\n").diagnostics());

        assertThat(found)
                .extracting(Diagnostic::file, Diagnostic::line, Diagnostic::kind)
                .containsExactly(
                        tuple(box.file, 3, "no-colon"), tuple(second, 1, "loop"), tuple(second, 2, "duplicate"));
        assertThat(found.get(2).message()).contains(box.file + ":2");
    }

    @Test
    void anUnreadableIncludeCountsOnlyInTheAliasThatWins() {
        Aliases aliases = over("\n\na: ann\nb: :include:/missing\n", "a: :include:/missing\nb: bob\n");

        assertThat(all(aliases.expand("a"))).hasSize(1);
        StepVerifier.create(aliases.expand("b")).verifyError(AliasUnavailableException.class);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void oneThatCannotBeReadIsAnError(boolean first) {
        box.write("a: b\n");
        Path missing = box.folder.resolve("missing");
        Aliases aliases =
                box.build(builder -> first ? builder.files(missing, box.file) : builder.files(box.file, missing));

        for (Publisher<?> use : List.of(
                aliases.entries(),
                aliases.byName("a"),
                aliases.expand("a"),
                aliases.diagnostics(),
                aliases.changes(),
                aliases.status())) {
            StepVerifier.create(Flux.from(use).then()).verifyErrorMessage(missing + ": no such file");
        }
    }

    @Test
    void changesWatchAllAndSpeakOfWhatLookupsSee() {
        Aliases aliases = over("a: 1\n", "a: 2\n");
        aliases.status().block();

        StepVerifier.create(aliases.changes())
                .then(() -> box.replace("second", "a: 3\nb: 4\n"))
                .expectNext(new AliasChange.Added(entry("b", "4")))
                .then(() -> box.replace("# gone\n"))
                .expectNext(new AliasChange.Modified(entry("a", "1"), entry("a", "3")))
                .thenCancel()
                .verify();
    }

    @Test
    void theIndexLimitHoldsForAllTogether() {
        over("a: 1\n", "b: 2\n");

        StepVerifier.create(box.build(builder -> builder.files(box.file, second).maxIndexBytes(9))
                        .byName("a"))
                .verifyError(AliasLimitException.class);
    }

    @Test
    void anAliasThatMovesToAnEarlierFileDuringAReadingIsNotLost() {
        String filler = numbered(300_000);
        Aliases aliases = over(filler, "moving: x\n");

        StepVerifier.create(aliases.entries(), 1)
                .expectNextCount(1)
                .then(() -> box.replace(filler + "moving: x\n"))
                .then(() -> box.replace("second", "other: y\n"))
                .thenRequest(Long.MAX_VALUE)
                .thenConsumeWhile(entry -> true)
                .verifyError(AliasTryAgainException.class);
    }
}
