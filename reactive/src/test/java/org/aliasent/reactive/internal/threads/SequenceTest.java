package org.aliasent.reactive.internal.threads;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Flux;

class SequenceTest {

    @Test
    void aLongChainOfTasksSharesHandOffsButLetsOtherWorkIn() {
        Queue<Runnable> thread = new ArrayDeque<>();
        Sequence sequence = new Sequence(thread::add);
        List<Integer> ran = new ArrayList<>();
        List<Integer> ranAtHandOffs = new ArrayList<>();

        Flux.range(0, 20).concatMap(number -> sequence.call(() -> number)).subscribe(ran::add);
        while (!thread.isEmpty()) {
            thread.remove().run();
            ranAtHandOffs.add(ran.size());
        }

        assertThat(ran).isSorted();
        assertThat(ranAtHandOffs).containsExactly(8, 16, 20);
    }
}
