package org.aliasent.reactive.internal.store.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

class SharedRunTest {

    @Test
    void oneWhoJoinsWorkThatIsDoneInPlaceDoesNotWaitForTheStartersCode() {
        List<String> answered = new ArrayList<>();
        AtomicReference<SharedRun<Object>> run = new AtomicReference<>();
        run.set(SharedRun.toItsEnd(
                Mono.fromSupplier(() -> run.get().join().subscribe(done -> answered.add("joiner")))));

        run.get().join().subscribe(done -> answered.add("starter"));

        assertThat(answered).containsExactly("joiner", "starter");
    }
}
