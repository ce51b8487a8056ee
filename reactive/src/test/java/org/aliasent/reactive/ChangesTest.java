package org.aliasent.reactive;

import static org.aliasent.reactive.Sandbox.entry;
import static org.aliasent.reactive.Sandbox.numbered;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.aliasent.AliasChange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.test.StepVerifier;

class ChangesTest {

    private static final Duration SEVERAL_POLLS = Duration.ofMillis(150);

    @RegisterExtension
    final Sandbox box = new Sandbox();

    private Aliases watching(String text) {
        box.write(text);
        Aliases aliases = box.build(builder -> builder.maxStaleness(Duration.ofMillis(20)));
        aliases.byName("a").block();
        return aliases;
    }

    @Test
    void emitsWhatLookupsWouldAnswerDifferently() {
        Aliases aliases = watching("gone: 1\nsame: 2\nedited: 3\n");

        StepVerifier.create(aliases.changes())
                .then(() -> box.replace("# moved\nedited: 3, 4\nnew: 5\nsame:   2\nSAME: shadowed\n"))
                .expectNext(new AliasChange.Removed(entry("gone", "1")))
                .expectNext(new AliasChange.Modified(entry("edited", "3"), entry("edited", "3", "4")))
                .expectNext(new AliasChange.Added(entry("new", "5")))
                .expectNoEvent(SEVERAL_POLLS)
                .then(aliases::close)
                .verifyComplete();
    }

    @Test
    void aSlowSubscriberGetsTheNetDifference() {
        StepVerifier.create(watching("a: 1\n").changes(), 1)
                .then(() -> box.replace("a: 2\n"))
                .expectNextCount(1)
                .then(() -> box.replace("a: 3\npassing: x\n"))
                .thenAwait(SEVERAL_POLLS)
                .then(() -> box.replace("a: 4\n"))
                .thenAwait(SEVERAL_POLLS)
                .thenRequest(10)
                .expectNext(new AliasChange.Modified(entry("a", "2"), entry("a", "4")))
                .expectNoEvent(SEVERAL_POLLS)
                .thenCancel()
                .verify();
    }

    @Test
    void survivesAPassingErrorAndLogsItOnce() {
        Aliases aliases = watching("a: 1\n");

        List<String> log = Sandbox.logOf(() -> StepVerifier.create(aliases.changes())
                .expectSubscription()
                .then(() -> box.replace("\0".repeat(100)))
                .expectNoEvent(SEVERAL_POLLS.multipliedBy(3))
                .then(() -> box.replace("a: 2\n"))
                .expectNext(new AliasChange.Modified(entry("a", "1"), entry("a", "2")))
                .thenCancel()
                .verify());

        assertThat(log).singleElement().asString().contains("binary");
    }

    @Test
    void aLargeDifferenceArrivesWhole() {
        StepVerifier.create(watching("a: 1\n").changes().take(100_001))
                .then(() -> box.replace(numbered(100_000)))
                .expectNextCount(100_001)
                .verifyComplete();
    }
}
