package org.aliasent.reactive.internal.store.versions;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A reason to think that a writer is halfway through a file. A reader cannot ask whether one is still there: leases and
 * /proc need the writer's rights, and a loop of {@code >>} closes the file after each line.
 *
 * <p>The doubts with a {@link #refusal} are never settled. The others may be edits too, so such a version is believed once
 * it has been still for a while. Except for an emptied list, they count only if the file was written in place, or was
 * deleted or moved aside and written anew.
 *
 * <ul>
 *   <li>5 s: an included list has no bytes, and had members.
 *   <li>5 s: the file has no entries left; or it is shorter, and has lost the last two entries of three or more.
 *   <li>5 s: it has 4,096 bytes or more, has lost the last two entries, and ends with an older one.
 *   <li>1 s: it has lost half of its size, and three or more entries.
 *   <li>5 s: its writer is slow, and it still lacks the old last entry, the lines after that, or the final newline.
 *   <li>1 s: its writer is slow, and it is still shorter.
 * </ul>
 *
 * <p>A writer is slow if the file was seen in doubt for 50 ms or more. A last line counts as cut if it is the beginning of
 * an old line. A new line counts as cut if the writer is slow; or if the old last two entries are gone, and the file is
 * shorter or has 4,096 bytes or more. In a list, members stand for entries, and in {@code nsswitch.conf} only the {@code
 * aliases} line counts. The old last entries are looked for in the last 64 KiB.
 *
 * <p>A first load waits only for a file that was just written in place: 5 s if it is an empty list or has only comments;
 * 1 s if its writer is slow, or if it has 512 bytes or more and ends in mid-line; and otherwise 50 ms.
 */
enum Doubt {
    /** It may end in a part of an address, which would be somebody else's. */
    CUT_IN_MID_LINE(5, "ends in mid-line, as if its writer had died; write it again, or end it with a newline"),
    CUT_AT_A_BLOCK(5, "has lost its end at a block, as if its writer had died; write it again, or add a blank line"),
    NO_BYTES(5, "has no bytes, as if its writer had died; to empty it on purpose, leave a comment in it"),
    /** It may just as well be an edit, so it is believed in the end. */
    LOST_ITS_END(5, null),
    /** The old end is there, but a generator need not write in the same order each time. */
    SHORT(1, null),
    /** A first load has only this to go by. It passes with the time of day, since the file's age is what counts. */
    JUST_WRITTEN(0, null),
    /** A first load has seen its writer at work for a while. */
    IN_THE_MAKING(1, null);

    /** Programs write whole blocks, and so stop anywhere in a line. */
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

    /**
     * False if only the time of the last write speaks against a version. If such a file changes under every reading, the
     * call fails after a few attempts, and does not wait for a minute.
     */
    boolean isAboutTheText() {
        return this != JUST_WRITTEN && this != IN_THE_MAKING;
    }

    /**
     * The doubts that hold for a renamed file too, since a chmod after a failed write leaves the traces of a rename.
     */
    static @Nullable Doubt ofAnyVersion(Sighting now, @Nullable Sighting believed, Tail.Layout layout) {
        long appended = believed == null ? 0 : now.size() - believed.size();
        if ((now.size() % BLOCK == 0 || (appended > 0 && appended % BLOCK == 0))
                && now.tail().endsInMidLine()) {
            return CUT_IN_MID_LINE;
        }
        if (now.size() == 0 && believed != null && believed.tail().hasMoreThanComments()) {
            return layout == Tail.Layout.LIST ? LOST_ITS_END : NO_BYTES;
        }
        return null;
    }

    /** For the first version that is seen of a file. Blocks. */
    static @Nullable Doubt ofAFirstLook(Sighting now, Tail.Layout layout, Instant timeOfDay) throws IOException {
        // However long ago that was, or a restart would turn deferred mail into bounces.
        if (lacksBytes(now, layout) && now.wasWrittenLongAfterItsCreation()) {
            return NO_BYTES;
        }
        if (now.wasPrepared()) {
            return null;
        }
        Doubt evenIfRenamed = ofAnyVersion(now, null, layout);
        if (evenIfRenamed != null) {
            return evenIfRenamed;
        }
        if (now.wasJustTruncated(timeOfDay)) {
            return LOST_ITS_END;
        }
        return now.wasJustRewritten(timeOfDay) ? JUST_WRITTEN : null;
    }

    /** For a file that was written again before any version was believed, so that its writer is known to be there. */
    static Doubt ofAFileInTheMaking(Sighting now, Tail.Layout layout, boolean slowWriter) {
        if (lacksBytes(now, layout)) {
            return NO_BYTES;
        }
        if (!now.tail().hasMoreThanComments()) {
            return LOST_ITS_END;
        }
        return slowWriter ? IN_THE_MAKING : JUST_WRITTEN;
    }

    /** {@code slowWriter} says that this save was seen to be unfinished for a while, which makes less look doubtful. */
    static @Nullable Doubt ofARewrite(Sighting now, Sighting believed, Tail.Layout layout, boolean slowWriter) {
        List<String> had = believed.tail().items(layout);
        List<String> has = now.tail().items(layout);
        boolean shorter = now.size() < believed.size();
        // What followed in the old version, if the new one is a beginning of it.
        String rest = shorter ? now.tail().continuationIn(believed.tail()) : null;
        boolean lostItsLineEnd = now.tail().endsInMidLine() && !believed.tail().endsInMidLine();
        boolean lacksTheOldEnd = Collections.disjoint(last(2, had), has);
        // An entry may be so long that no name stands near the end.
        boolean lostTwo = had.isEmpty()
                ? shorter && !believed.tail().whole() && rest == null
                : (had.size() >= 3 || !believed.tail().whole()) && lacksTheOldEnd;
        if (lostItsLineEnd) {
            boolean stopsInAnOldLine =
                    rest != null && !rest.lines().findFirst().orElse("").isBlank();
            boolean looksUnfinished = slowWriter || (lostTwo && (shorter || now.size() >= BLOCK));
            // An editor that deletes the last lines may take the newline before them too, but leaves a whole line.
            if (stopsInAnOldLine || (looksUnfinished && !now.tail().endsWithALineOf(believed.tail()))) {
                return CUT_IN_MID_LINE;
            }
        }
        // A long file that has grown can be larger than the old one before its writer comes to the old end.
        boolean stopsAmongTheOld = now.size() >= BLOCK && !Collections.disjoint(last(1, has), had) && lacksTheOldEnd;
        if ((shorter && lostTwo) || stopsAmongTheOld) {
            return now.size() >= BLOCK && now.size() % BLOCK == 0 ? CUT_AT_A_BLOCK : LOST_ITS_END;
        }
        if (has.isEmpty() && !had.isEmpty() && now.tail().whole()) {
            return LOST_ITS_END;
        }
        if (slowWriter && (lostItsLineEnd || !has.containsAll(last(1, had)) || (rest != null && !rest.isBlank()))) {
            return LOST_ITS_END;
        }
        boolean halved = now.size() < believed.size() / 2 && had.size() - has.size() >= 3;
        return halved || (slowWriter && shorter) ? SHORT : null;
    }

    /** Only a list is commonly emptied on purpose. */
    private static boolean lacksBytes(Sighting now, Tail.Layout layout) {
        return now.size() == 0 && layout != Tail.Layout.LIST;
    }

    private static List<String> last(int count, List<String> items) {
        return items.subList(Math.max(0, items.size() - count), items.size());
    }
}
