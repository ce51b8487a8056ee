package org.aliasent.reactive;

import java.nio.file.Path;
import java.time.Duration;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.reactivestreams.Subscription;
import reactor.core.CoreSubscriber;

/** Takes all of the heap during a load, and gives it back. usage: FullHeap ROUNDS FILE */
final class FullHeap implements CoreSubscriber<Object> {

    private static Object[] ballast;

    private volatile boolean failed;
    private volatile boolean ended;

    public static void main(String[] args) throws InterruptedException {
        Logger.getLogger("").setLevel(Level.OFF);
        Path file = Path.of(args[1]);
        Aliases aliases =
                Aliases.builder().file(file).maxStaleness(Duration.ZERO).build();
        int count = aliases.status().block().aliases();
        // The JDK's queues link code at their first hand-over, and lose the task if the heap is full just then.
        for (int warmUp = 0; warmUp < 20; warmUp++) {
            Thread.sleep(2);
            aliases.status().block();
        }
        int failures = 0;
        for (int round = 0; round < Integer.parseInt(args[0]); round++) {
            if (!file.toFile().setLastModified(round * 1000L)) {
                throw new AssertionError("cannot touch " + file);
            }
            FullHeap call = new FullHeap();
            call.askWhileTheHeapFills(aliases);
            for (int waits = 0; !call.ended; waits++) {
                Thread.sleep(10);
                if (waits == 1000) {
                    throw new AssertionError("no signal in round " + round);
                }
            }
            if (aliases.status().block(Duration.ofSeconds(10)).aliases() != count) {
                throw new AssertionError("a wrong answer after round " + round);
            }
            failures += call.failed ? 1 : 0;
        }
        System.out.println(failures > 0 ? "recovered" : "no call met the full heap");
    }

    private void askWhileTheHeapFills(Aliases aliases) throws InterruptedException {
        Thread.sleep(1);
        try {
            fill(1 << 17);
            aliases.status().subscribe(this);
            fill(1);
            Thread.sleep(20);
            fill(1);
        } catch (OutOfMemoryError atSubscription) {
            ended = true;
        }
        ballast = null;
    }

    /** Takes the heap in ever smaller pieces, down to that size. */
    private static void fill(int smallest) {
        for (int size = 1 << 20; size >= smallest; size /= 8) {
            try {
                while (true) {
                    ballast = new Object[] {ballast, new byte[size]};
                }
            } catch (OutOfMemoryError full) {
                // On to the next size.
            }
        }
    }

    @Override
    public void onSubscribe(Subscription subscription) {
        subscription.request(1);
    }

    @Override
    public void onNext(Object answer) {}

    @Override
    public void onError(Throwable failure) {
        failed = true;
        ended = true;
    }

    @Override
    public void onComplete() {
        ended = true;
    }
}
