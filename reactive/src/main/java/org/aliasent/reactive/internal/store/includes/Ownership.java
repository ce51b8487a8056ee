package org.aliasent.reactive.internal.store.includes;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds who owns a file and what leads to it. A stranger is a user who is neither root nor the one that this process
 * runs as. One instance serves one reading, and looks at each folder once. Every method blocks.
 */
final class Ownership {

    /** As in Linux. */
    private static final int MOST_LINKS = 40;

    private static final int TYPE = 0170000;
    private static final int LINK = 0120000;
    private static final int FOLDER = 0040000;
    private static final int STICKY = 01000;

    // Both the group and the others, since a mode such as 0705 shuts the group out.
    private static final int ALL_MAY_READ = 044;
    private static final int ALL_MAY_ENTER = 011;
    private static final int OTHERS_MAY_WRITE = 022;

    private static volatile int ownUser = -1;

    private record Node(int owner, int mode) {
        boolean is(int type) {
            return (mode & TYPE) == type;
        }

        boolean allows(int user, int permissions) {
            return owner == user || (mode & permissions) == permissions;
        }

        boolean letsOthersRename() {
            return (mode & OTHERS_MAY_WRITE) != 0 && (mode & STICKY) == 0;
        }
    }

    /** The way to one file. */
    static final class Way {
        private final Set<Integer> linkOwners = new HashSet<>();
        private final List<Node> folders = new ArrayList<>();
        private @Nullable Node file;
        private Path real;

        private Way(Path root) {
            real = root;
        }

        /** The path with no links in it. */
        Path real() {
            return real;
        }

        boolean exists() {
            return file != null;
        }

        /** The strangers who own a link on the way, and so chose where it leads. */
        Set<Integer> linkers() {
            return linkOwners;
        }

        /** The strangers who chose what is read here: the file's owner, and the {@link #linkers}. */
        Set<Integer> authors() {
            Set<Integer> authors = new HashSet<>(linkOwners);
            if (file != null && isStranger(file.owner())) {
                authors.add(file.owner());
            }
            return Set.copyOf(authors);
        }

        /** Whether that user could plainly read the file, or see for themselves that it is missing. */
        boolean isOpenTo(int user) {
            if (file != null && file.owner() == user) {
                return true;
            }
            // The modes in /proc do not say who may read what it shows of this process.
            return !real.startsWith("/proc")
                    && folders.stream().allMatch(folder -> folder.allows(user, ALL_MAY_ENTER))
                    && (file == null || file.allows(user, ALL_MAY_READ));
        }

        /** Whether a stranger could put a link in the way between this look and the read. */
        boolean mayBeSwapped() {
            return !authors().isEmpty()
                    || folders.stream().anyMatch(folder -> isStranger(folder.owner()) || folder.letsOthersRename());
        }
    }

    private final Map<Path, Node> knownFolders = new HashMap<>();

    /** Follows the path name by name, as the kernel does, until it ends or something is missing. */
    Way wayTo(Path path) throws IOException {
        Path absolute = path.toAbsolutePath();
        Way way = new Way(Objects.requireNonNull(absolute.getRoot()));
        Deque<Path> names = new ArrayDeque<>();
        absolute.forEach(names::add);
        Node at = nodeAt(way.real);
        for (int links = 0; at != null && !names.isEmpty() && links <= MOST_LINKS; ) {
            way.folders.add(at);
            // The path so far has no links, so that ".." can be taken at its word.
            Path next = way.real.resolve(names.removeFirst()).normalize();
            at = at.is(FOLDER) ? nodeAt(next) : null;
            if (at != null && at.is(LINK)) {
                links++;
                if (isStranger(at.owner())) {
                    way.linkOwners.add(at.owner());
                }
                Path target = Files.readSymbolicLink(next);
                for (int name = target.getNameCount() - 1; name >= 0; name--) {
                    names.addFirst(target.getName(name));
                }
                next = target.isAbsolute() ? Objects.requireNonNull(target.getRoot()) : way.real;
                at = nodeAt(next);
            }
            way.real = next;
        }
        way.file = names.isEmpty() ? at : null;
        return way;
    }

    /** Null if there is nothing there, or this process may not look. */
    private @Nullable Node nodeAt(Path path) throws IOException {
        Node node = knownFolders.get(path);
        try {
            if (node == null) {
                Map<String, Object> stat = Files.readAttributes(path, "unix:uid,mode", NOFOLLOW_LINKS);
                node = new Node((Integer) Objects.requireNonNull(stat.get("uid")), (Integer)
                        Objects.requireNonNull(stat.get("mode")));
            }
        } catch (NoSuchFileException | AccessDeniedException unseen) {
            return null;
        }
        if (node.is(FOLDER)) {
            knownFolders.put(path, node);
        }
        return node;
    }

    private static boolean isStranger(int user) {
        if (ownUser < 0 && user != 0) {
            ownUser = findOwnUser();
        }
        return user != 0 && user != ownUser;
    }

    /** Java has no call for it. Linux shows it in /proc, and elsewhere the home folder tells. */
    private static int findOwnUser() {
        for (String ours : List.of("/proc/self", System.getProperty("user.home"))) {
            try {
                return (Integer) Files.getAttribute(Path.of(ours), "unix:uid");
            } catch (IOException absent) {
                // Try the next. If none tells, only root is trusted.
            }
        }
        return 0;
    }
}
