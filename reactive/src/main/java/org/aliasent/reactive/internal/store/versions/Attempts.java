package org.aliasent.reactive.internal.store.versions;

import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.aliasent.AliasTryAgainException;
import org.aliasent.reactive.internal.threads.BlockingCall;
import org.aliasent.reactive.internal.threads.Pools;
import org.aliasent.reactive.internal.threads.Watchdog;
import reactor.core.publisher.Mono;
import reactor.util.retry.Retry;

/** When a reading starts again: a few times if its files changed under it, and for long if one is half written. */
public final class Attempts {

    static final Duration PAUSE = Duration.ofMillis(10);

    private static final int MOST_CHANGES_IN_A_ROW = 10;

    private final Predicate<Throwable> mayStartAgain;
    private int failures;
    private int changesInARow;

    private Attempts(Predicate<Throwable> mayStartAgain) {
        this.mayStartAgain = mayStartAgain;
    }

    /** For work that many may do at once, and that must hold no thread between two attempts. */
    public static Retry whileChanging(Predicate<Throwable> mayStartAgain) {
        return Retry.from(signals -> {
            Attempts attempts = new Attempts(mayStartAgain);
            return signals.concatMap(signal -> attempts.goOnAfter(signal.failure())
                    ? Pools.pause(PAUSE).thenReturn(true)
                    : Mono.error(signal.failure()));
        });
    }

    /** Blocks. */
    public static <T> T whileChanging(Predicate<Throwable> mayStartAgain, Supplier<T> attempt) {
        Attempts attempts = new Attempts(mayStartAgain);
        while (true) {
            try {
                return attempt.get();
            } catch (AliasTryAgainException failure) {
                if (!attempts.goOnAfter(failure)) {
                    throw failure;
                }
                BlockingCall.sleep(PAUSE);
            }
        }
    }

    private boolean goOnAfter(Throwable failure) {
        boolean changed = failure instanceof AliasTryAgainException
                && !Watchdog.isHang(failure)
                && !UnfinishedSave.isBehind(failure);
        changesInARow = changed ? changesInARow + 1 : 0;
        return (UnfinishedSave.isAwaited(failure) || (changed && changesInARow < MOST_CHANGES_IN_A_ROW))
                && failures++ < Versions.LONGEST_SAVE.dividedBy(PAUSE)
                && mayStartAgain.test(failure);
    }
}
