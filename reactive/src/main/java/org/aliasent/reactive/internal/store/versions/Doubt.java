package org.aliasent.reactive.internal.store.versions;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reason to think that a writer is halfway through a file. A reader cannot ask whether one is still there: leases and
 * /proc need the writer's rights, and a loop of {@code >>} closes the file after each line.
 */
enum Doubt {
    /** Programs write whole blocks, and so stop anywhere in a line. */
    CUT_AT_A_BLOCK(
            5,
            "ends in mid-line after a multiple of 4,096 bytes, as if its writer had died; write it again, or end it with a newline"),
    NO_BYTES(
            5,
            "has no bytes, but had aliases, as if its writer had died; to empty it on purpose, leave a comment in it"),
    /** It may just as well be an edit, so it is believed in the end. */
    LOST_ITS_END(5, null),
    /** The old end is there, but a generator need not write in the same order each time. */
    SHORT_AFTER_A_SLOW_WRITER(1, null);

    private static final int BLOCK = 4096;

    private final int seconds;
    private final @Nullable String refusal;

    Doubt(int seconds, @Nullable String refusal) {
        this.seconds = seconds;
        this.refusal = refusal;
    }

    /** How long the file must be still before the doubt is settled. */
    Duration stillness() {
        return Duration.ofSeconds(seconds);
    }

    /** Why the version is not believed even then; or null if it is. */
    @Nullable
    String refusal() {
        return refusal;
    }

    /** The doubts that hold for any version but one that is known to have been renamed into place. */
    static @Nullable Doubt ofAnyVersion(Sighting now, @Nullable Sighting believed, Tail.Layout layout) {
        long appended = believed == null ? 0 : now.size() - believed.size();
        if ((now.size() % BLOCK == 0 || (appended > 0 && appended % BLOCK == 0))
                && now.tail().endsInMidLine()) {
            return CUT_AT_A_BLOCK;
        }
        if (now.size() == 0 && believed != null && believed.tail().hasMoreThanComments()) {
            return layout == Tail.Layout.ALIASES ? NO_BYTES : LOST_ITS_END;
        }
        return null;
    }

    /** {@code slowWriter} says that this save was seen to be unfinished for a while, which makes less look doubtful. */
    static @Nullable Doubt ofARewrite(
            Sighting now, @Nullable Sighting believed, Tail.Layout layout, boolean slowWriter) {
        if (believed == null) {
            return slowWriter ? SHORT_AFTER_A_SLOW_WRITER : null;
        }
        boolean shorter = now.size() < believed.size();
        List<String> had = believed.tail().items(layout);
        List<String> has = now.tail().items(layout);
        boolean emptied = has.isEmpty() && !had.isEmpty() && now.tail().whole();
        boolean hadThree = had.size() >= 3 || !believed.tail().whole();
        boolean lostTwo = hadThree && Collections.disjoint(last(2, had), has);
        if (emptied || (shorter && (lostTwo || now.tail().stopsInside(believed.tail())))) {
            return LOST_ITS_END;
        }
        if (!slowWriter) {
            return null;
        }
        boolean lostItsLineEnd = now.tail().endsInMidLine() && !believed.tail().endsInMidLine();
        if (lostItsLineEnd || !has.containsAll(last(1, had))) {
            return LOST_ITS_END;
        }
        return shorter ? SHORT_AFTER_A_SLOW_WRITER : null;
    }

    private static List<String> last(int count, List<String> items) {
        return items.subList(Math.max(0, items.size() - count), items.size());
    }
}
