package org.aliasent.reactive.internal.store.includes;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds who owns a file and what leads to it. One instance serves one reading, and looks at each folder once. Every
 * method blocks.
 */
final class Ownership {

    /** As in Linux. */
    private static final int MOST_LINKS = 40;

    /** The way to one file. */
    static final class Way {
        private final Set<Stranger> linkOwners = new HashSet<>();
        private final Map<Path, Permissions> folders = new HashMap<>();
        private @Nullable Permissions file;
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
        Set<Stranger> linkers() {
            return linkOwners;
        }

        /** The strangers who chose what is read here: the file's owner or other writers, and the {@link #linkers}. */
        Set<Stranger> authors() {
            Set<Stranger> authors = new HashSet<>(linkOwners);
            if (file != null && file.belongsToAStranger()) {
                authors.add(new Stranger.User(file.owner()));
            }
            Stranger others = file != null && file.isFile() ? file.otherWriters(real) : null;
            if (others != null) {
                authors.add(others);
            }
            return Set.copyOf(authors);
        }

        /** Whether that stranger could plainly read the file, or see for themselves that it is missing. */
        boolean isOpenTo(Stranger stranger) {
            if (file != null && file.belongsTo(stranger)) {
                return true;
            }
            // The modes in /proc do not say who may read what it shows of this process.
            return !real.startsWith("/proc")
                    && folders.entrySet().stream()
                            .allMatch(folder -> stranger.hasEntered(folder.getKey())
                                    || folder.getValue().letsEnter(stranger))
                    && (file == null || file.letsRead(stranger));
        }

        /** Whether a stranger could put a link in the way between this look and the read. */
        boolean mayBeSwapped() {
            return !authors().isEmpty()
                    || folders.values().stream()
                            .anyMatch(folder -> folder.belongsToAStranger() || folder.letsOthersRename());
        }
    }

    private final Map<Path, Permissions> knownFolders = new HashMap<>();

    /** Follows the path name by name, as the kernel does, until it ends or something is missing. */
    Way wayTo(Path absolute) throws IOException {
        Way way = new Way(Objects.requireNonNull(absolute.getRoot()));
        Deque<Path> names = new ArrayDeque<>();
        absolute.forEach(names::add);
        Permissions at = permissionsOf(way.real);
        for (int links = 0; at != null && !names.isEmpty() && links <= MOST_LINKS; ) {
            way.folders.put(way.real, at);
            // The path so far has no links, so that ".." can be taken at its word.
            Path next = way.real.resolve(names.removeFirst()).normalize();
            at = at.isFolder() ? permissionsOf(next) : null;
            if (at != null && at.isLink()) {
                links++;
                if (at.belongsToAStranger()) {
                    way.linkOwners.add(new Stranger.User(at.owner()));
                }
                Path target = Files.readSymbolicLink(next);
                for (int name = target.getNameCount() - 1; name >= 0; name--) {
                    names.addFirst(target.getName(name));
                }
                next = target.isAbsolute() ? Objects.requireNonNull(target.getRoot()) : way.real;
                at = permissionsOf(next);
            }
            way.real = next;
        }
        way.file = names.isEmpty() ? at : null;
        return way;
    }

    /** Null if there is nothing there, or this process may not look. */
    private @Nullable Permissions permissionsOf(Path path) throws IOException {
        Permissions found = knownFolders.get(path);
        try {
            if (found == null) {
                found = Permissions.of(path);
            }
        } catch (NoSuchFileException | AccessDeniedException unseen) {
            return null;
        }
        if (found.isFolder()) {
            knownFolders.put(path, found);
        }
        return found;
    }
}
