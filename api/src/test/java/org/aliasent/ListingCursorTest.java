package org.aliasent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import org.aliasent.internal.ListingCursor;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;

class ListingCursorTest {

    private static AliasEnt entry(int number) {
        return new AliasEnt("a" + number, List.of("x"), true);
    }

    private static Flux<AliasEnt> entries(int count) {
        return Flux.range(0, count).map(ListingCursorTest::entry);
    }

    @Test
    void opensOnFirstUseAndReleasesAtClose() {
        TestPublisher<AliasEnt> source = TestPublisher.create();
        AliasCursor cursor = new ListingCursor(source.flux());
        Mono<AliasEnt> next = cursor.next();
        cursor.rewind().block();
        source.assertWasNotSubscribed();

        StepVerifier.create(next)
                .then(() -> source.assertMaxRequested(1))
                .then(() -> cursor.close().block())
                .verifyComplete();
        source.assertCancelled();
    }

    @Test
    void staysAtTheEndUntilRewoundOrClosed() {
        AliasCursor cursor = new ListingCursor(entries(1));

        assertThat(Flux.concat(cursor.next(), cursor.next(), cursor.next()).toIterable())
                .containsExactly(entry(0));
        assertThat(cursor.rewind().then(cursor.next()).block()).isEqualTo(entry(0));
        assertThat(cursor.close().then(cursor.next()).block()).isEqualTo(entry(0));
    }

    @Test
    void repeatsAnErrorRatherThanLookingFinished() {
        AliasCursor cursor =
                new ListingCursor(entries(1).concatWith(Mono.error(new AliasUnavailableException("down"))));

        assertThat(cursor.next().block()).isEqualTo(entry(0));
        StepVerifier.create(cursor.next()).verifyErrorMessage("down");
        StepVerifier.create(cursor.next()).verifyErrorMessage("down");
    }

    @Test
    void aCancelledCallLeavesItsEntryForTheNext() {
        TestPublisher<AliasEnt> source = TestPublisher.create();
        AliasCursor cursor = new ListingCursor(source.flux());

        cursor.next().subscribe().dispose();
        source.next(entry(0));

        assertThat(cursor.next().block()).isEqualTo(entry(0));
    }

    @Test
    void concurrentCallsGetEachEntryOnce() {
        AliasCursor cursor = new ListingCursor(entries(20_000).publishOn(Schedulers.single()));

        List<AliasEnt> taken = Flux.range(0, 20_100)
                .flatMap(call -> cursor.next().subscribeOn(Schedulers.parallel()))
                .collectList()
                .block();

        assertThat(taken).hasSize(20_000);
        assertThat(new HashSet<>(taken)).hasSize(20_000);
    }
}
