package org.aliasent.reactive.internal.source;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.aliasent.AliasLimitException;
import org.aliasent.reactive.internal.store.index.AliasIndex;
import org.aliasent.reactive.internal.threads.Scope;

/**
 * Bounds the versions that the stalled subscribers of one feed keep alive. A subscriber has stalled if it has taken no
 * change from one new version to the next, be it for lack of demand or because it is blocked.
 */
final class OldVersions {

    /** One subscriber may be halfway between two versions, however large they are. */
    private static final int ALWAYS_KEPT = 2;

    private static final int MOST_MIB = 32;

    /** A subscriber, as far as it holds memory. */
    interface Holder {
        List<AliasIndex> versions();

        /** When it last took a change or wanted more, by {@link System#nanoTime}. */
        long askedAt();

        Scope scope();
    }

    private record Stalled(Holder holder, long forNanos) {}

    private final Set<Holder> holders = ConcurrentHashMap.newKeySet();
    private Reference<AliasIndex> lastTaken = new WeakReference<>(null);
    private long lastTakenAt = System.nanoTime();

    void add(Holder holder) {
        holders.add(holder);
    }

    void remove(Holder holder) {
        holders.remove(holder);
    }

    /** Call it when a subscriber takes a version. If the others hold too much, it fails those that stalled first. */
    void makeRoomFor(AliasIndex present) {
        for (Holder holder : overTheLimit(present)) {
            holder.scope()
                    .abort(new AliasLimitException("this subscriber has taken no change while the files were saved "
                            + "again and again, and over " + MOST_MIB
                            + " MiB of old versions are held; subscribe again"));
        }
    }

    private synchronized List<Holder> overTheLimit(AliasIndex present) {
        if (lastTaken.refersTo(present)) {
            return List.of();
        }
        List<Holder> stalled = stalledLastFirst();
        lastTaken = new WeakReference<>(present);
        lastTakenAt = System.nanoTime();
        Set<AliasIndex> kept = new HashSet<>();
        long keptBytes = 0;
        List<Holder> failed = new ArrayList<>();
        for (Holder holder : stalled) {
            List<AliasIndex> more = holder.versions().stream()
                    .filter(version -> !version.equals(present) && !kept.contains(version))
                    .toList();
            long bytes = more.stream().mapToLong(AliasIndex::heapBytes).sum();
            if (more.isEmpty() || kept.size() + more.size() <= ALWAYS_KEPT || keptBytes + bytes <= MOST_MIB << 20) {
                kept.addAll(more);
                keptBytes += bytes;
            } else {
                failed.add(holder);
            }
        }
        return failed;
    }

    private List<Holder> stalledLastFirst() {
        long now = System.nanoTime();
        return holders.stream()
                .filter(holder -> !holder.scope().isAwaited())
                .map(holder -> new Stalled(holder, now - holder.askedAt()))
                .filter(stalled -> stalled.forNanos() > now - lastTakenAt)
                .sorted(Comparator.comparingLong(Stalled::forNanos))
                .map(Stalled::holder)
                .toList();
    }
}
