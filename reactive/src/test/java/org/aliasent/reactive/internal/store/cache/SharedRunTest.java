package org.aliasent.reactive.internal.store.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.aliasent.reactive.internal.threads.Lifetime;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class SharedRunTest {

    @Test
    void oneWhoJoinsWorkThatEndsAtOnceDoesNotWaitForTheStartersCode() {
        List<String> answered = new ArrayList<>();
        AtomicReference<SharedRun<Object>> run = new AtomicReference<>();
        run.set(SharedRun.toItsEnd(
                Mono.fromSupplier(() -> run.get().join().subscribe(done -> answered.add("joiner"))),
                new Lifetime(null, Duration.ofSeconds(1)),
                () -> false));

        run.get().join().subscribe(done -> answered.add("starter"));

        assertThat(answered).containsExactly("joiner", "starter");
    }
}
