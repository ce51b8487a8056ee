package org.aliasent.reactive.internal.store.versions;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one file's versions, and what that says of the next. A {@code long} time is of the monotonic clock.
 *
 * @param believed the last version that counts as complete
 * @param doubted a later version that does not yet
 * @param seenAt when the file was last looked at
 */
record History(
        Tail.Layout layout,
        @Nullable Sighting believed,
        @Nullable Doubted doubted,
        long seenAt) {

    static final long LONG_AGO = Duration.ofMinutes(1).toNanos();

    /** An editor's save is doubtful for less than this, so that catching one in the act delays nothing. */
    private static final long A_MOMENT = Versions.QUIET.toNanos();

    /** There may be many lists, and their members are short. */
    private static final int KEPT_OF_A_LIST = 2048;

    /**
     * A version that is not believed yet.
     *
     * @param stillSince when the file came to look like this
     * @param saveSince when this save first looked doubtful
     */
    record Doubted(Sighting version, Doubt doubt, long stillSince, long saveSince) {}

    boolean isBelieved(FileStamp stamp) {
        return believed != null && believed.stamp().equals(stamp);
    }

    @Nullable
    Sighting latest() {
        return doubted != null ? doubted.version() : believed;
    }

    History believing(Sighting version, long now) {
        Tail kept = layout == Tail.Layout.LIST ? version.tail().last(KEPT_OF_A_LIST) : version.tail();
        return new History(layout, new Sighting(version.stamp(), version.real(), kept), null, now);
    }

    History doubting(Doubted version, long now) {
        return new History(layout, believed, version, now);
    }

    History seenAgain(long now) {
        return new History(layout, believed, doubted, now);
    }

    /**
     * An agent that rewrites a file every second never leaves it still. But once it begins anew, the version that it
     * had left was complete. Returns the history that says so; or null if {@code next} shows no such thing.
     */
    @Nullable
    History ifBegunAnew(Sighting next, long now) {
        if (doubted == null || doubted.version().size() == 0 || doubted.doubt().refusal() != null) {
            return null;
        }
        boolean begunAnew = next.size() <= doubted.version().size();
        boolean seenToItsEnd = seenAt - doubted.stillSince() >= A_MOMENT && now - seenAt < A_MOMENT;
        boolean doubtedLongEnough =
                now - doubted.saveSince() >= doubted.doubt().stillness().toNanos();
        return begunAnew && seenToItsEnd && doubtedLongEnough
                ? new History(layout, doubted.version(), doubted, seenAt)
                : null;
    }

    /** Null if the new version can be believed at once. Blocks. */
    @Nullable
    Doubted doubt(Sighting next, long now, Instant timeOfDay) throws IOException {
        Doubt doubt = doubtAbout(next, timeOfDay);
        if (doubt == null) {
            return null;
        }
        long stillSince = stillSince(next, now, timeOfDay);
        return new Doubted(next, doubt, stillSince, doubted != null ? doubted.saveSince() : stillSince);
    }

    private @Nullable Doubt doubtAbout(Sighting next, Instant timeOfDay) throws IOException {
        Sighting latest = latest();
        if (latest == null) {
            return Doubt.ofAFirstLook(next, layout, timeOfDay);
        }
        Doubt evenIfRenamed = Doubt.ofAnyVersion(next, believed, layout);
        if (evenIfRenamed != null) {
            return evenIfRenamed;
        }
        boolean slowWriter = doubted != null && seenAt - doubted.saveSince() >= A_MOMENT;
        Doubt unlessRenamed = believed == null
                ? Doubt.ofAFileInTheMaking(next, layout, slowWriter)
                : Doubt.ofARewrite(next, believed, layout, slowWriter);
        if (unlessRenamed == null || next.wasWrittenInPlaceAfter(latest)) {
            return unlessRenamed;
        }
        // This may be a rename after all, which is never refused.
        return next.mayHaveBeenWrittenBeside(latest) ? Doubt.LOST_ITS_END : null;
    }

    private long stillSince(Sighting next, long now, Instant timeOfDay) {
        // An agent may write the same text every few seconds, and that must be believed some time.
        if (doubted != null
                && next.size() > 0
                && next.size() == doubted.version().size()
                && next.tail().equals(doubted.version().tail())
                && now - seenAt < doubted.doubt().stillness().toNanos()) {
            return doubted.stillSince();
        }
        // The file's clock may be behind ours, but this version is no older than our last look at another.
        long longest = latest() == null ? LONG_AGO : Math.min(LONG_AGO, now - seenAt);
        Duration age = Duration.between(next.stamp().changed(), timeOfDay);
        return age.isNegative() ? now : now - (age.compareTo(Duration.ofNanos(longest)) < 0 ? age.toNanos() : longest);
    }
}
