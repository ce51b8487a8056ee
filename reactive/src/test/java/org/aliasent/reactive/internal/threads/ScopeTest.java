package org.aliasent.reactive.internal.threads;

import java.time.Duration;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.source.UserSource;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.test.StepVerifier;

class ScopeTest {

    private static final Duration TIMEOUT = Duration.ofMillis(500);

    /** An operator downstream may lose the cancel, and a watch that stayed would keep the timer's thread for ever. */
    @Test
    void closingTheScopeEndsTheWatchOnAServiceWithoutACancel() {
        Scope scope = new Scope(thrown -> {});
        AliasDatabase closesItWhenAsked = new AliasDatabase() {
            @Override
            public Mono<AliasEnt> byName(String name) {
                scope.close();
                return Mono.never();
            }

            @Override
            public Flux<AliasEnt> entries() {
                return Flux.never();
            }
        };
        UserSource source = new UserSource("crm", closesItWhenAsked, new Watchdog(TIMEOUT));

        StepVerifier.create(source.byName("a")
                        .contextWrite(
                                context -> scope.in(context).put(SubscriberContext.class, new SubscriberContext(null))))
                .expectSubscription()
                .expectNoEvent(TIMEOUT.multipliedBy(3))
                .thenCancel()
                .verify();
    }
}
