package org.aliasent.reactive.internal.store.includes;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The owner, group and mode of one file, folder or link, and what they let a {@link Stranger} do. */
record Permissions(int owner, int group, int mode, int hardLinks) {

    private static final String ATTRIBUTES = "unix:uid,gid,mode,nlink";
    private static final int ROOT = 0;

    private static final int TYPE = 0170000;
    private static final int LINK = 0120000;
    private static final int FILE = 0100000;
    private static final int FOLDER = 0040000;
    private static final int STICKY = 01000;

    private static final int READ = 4;
    private static final int WRITE = 2;
    private static final int ENTER = 1;

    private static volatile @Nullable Permissions ours;

    /** Follows no link. Blocks. */
    static Permissions of(Path path) throws IOException {
        return of(Files.readAttributes(path, ATTRIBUTES, LinkOption.NOFOLLOW_LINKS));
    }

    private static Permissions of(Map<String, Object> stat) {
        return new Permissions(number(stat, "uid"), number(stat, "gid"), number(stat, "mode"), number(stat, "nlink"));
    }

    private static int number(Map<String, Object> stat, String name) {
        return (Integer) Objects.requireNonNull(stat.get(name));
    }

    boolean isLink() {
        return (mode & TYPE) == LINK;
    }

    boolean isFile() {
        return (mode & TYPE) == FILE;
    }

    boolean isFolder() {
        return (mode & TYPE) == FOLDER;
    }

    boolean belongsToAStranger() {
        return owner != ROOT && owner != ours().owner();
    }

    boolean belongsTo(Stranger stranger) {
        return stranger instanceof Stranger.User user && user.id() == owner;
    }

    /** The strangers who may write this file besides its owner; or null. The path must have no symbolic links. */
    @Nullable
    Stranger otherWriters(Path real) {
        // A hard link may lie anywhere, and so shows nothing of the way to this one.
        Path entered = Objects.requireNonNull(hardLinks > 1 ? real.getRoot() : real.getParent());
        if (othersMay(WRITE)) {
            return new Stranger.Anyone(entered);
        }
        return groupMay(WRITE) && groupHasStrangers() ? new Stranger.Group(group, entered) : null;
    }

    boolean letsRead(Stranger stranger) {
        return lets(stranger, READ);
    }

    boolean letsEnter(Stranger stranger) {
        return lets(stranger, ENTER);
    }

    boolean letsOthersRename() {
        return (groupMay(WRITE) || othersMay(WRITE)) && (mode & STICKY) == 0;
    }

    private boolean lets(Stranger stranger, int act) {
        boolean inTheGroup = stranger instanceof Stranger.Group members && members.id() == group;
        // Anybody else may be in the group too, and a mode such as 0705 shuts the group out.
        return belongsTo(stranger) || (groupMay(act) && (inTheGroup || othersMay(act)));
    }

    /** With a umask of 002, all of a user's files may be written by a group that has only that user in it. */
    private boolean groupHasStrangers() {
        return group != ROOT && group != owner && !(owner == ours().owner() && group == ours().group());
    }

    private boolean groupMay(int act) {
        return (mode >> 3 & act) != 0;
    }

    private boolean othersMay(int act) {
        return (mode & act) != 0;
    }

    private static Permissions ours() {
        Permissions known = ours;
        if (known == null) {
            known = findOurs();
            ours = known;
        }
        return known;
    }

    /** Java has no call for this process's user and group. Linux shows them in /proc, and elsewhere the home tells. */
    private static Permissions findOurs() {
        for (String folder : List.of("/proc/self", System.getProperty("user.home"))) {
            try {
                return of(Files.readAttributes(Path.of(folder), ATTRIBUTES));
            } catch (IOException absent) {
                // Try the next. If none tells, only root is trusted.
            }
        }
        return new Permissions(ROOT, ROOT, 0, 1);
    }
}
