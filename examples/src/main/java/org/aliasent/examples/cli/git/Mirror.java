package org.aliasent.examples.cli.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.aliasent.AliasUnavailableException;
import org.aliasent.examples.cli.git.Git.Entry;
import org.aliasent.examples.cli.io.FilePaths;
import org.jspecify.annotations.Nullable;

/**
 * The file system as it would be with a commit checked out. It has only what was asked for: copies from the commit,
 * and links to what is outside the repository.
 */
final class Mirror {

    /** As in Linux. */
    private static final int MOST_LINKS = 40;

    private final Path folder;
    private final Path repository;
    /** These keys pass no link, so nothing is written through one. */
    private final Map<Path, Entry> committed = new HashMap<>();

    private final Map<Path, @Nullable Path> fetched = new HashMap<>();

    /** {@code folder} stands for {@code /}, and on Windows for each drive. */
    Mirror(Path folder, Path repository, Entry commit) {
        this.folder = folder;
        this.repository = repository;
        committed.put(repository, commit);
        if (repository.getParent() == null) {
            list(repository, commit);
        }
    }

    /** Where an absolute path is in the mirror. */
    Path place(Path absolute) {
        return FilePaths.below(folder, absolute);
    }

    /** Makes the place of an absolute path work. Returns that path with its links resolved, or null if it is missing. */
    @Nullable
    Path fetch(Path absolute) throws IOException {
        return walk(Objects.requireNonNull(repository.getRoot()), absolute, MOST_LINKS);
    }

    private @Nullable Path walk(Path from, Path path, int linksLeft) throws IOException {
        Path at = path.getRoot() != null ? from.resolve(path.getRoot()) : from;
        for (int name = 0; name < path.getNameCount() && at != null; name++) {
            String step = path.getName(name).toString();
            if (linksLeft == 0 || (step.equals("..") && at.getParent() == null)) {
                throw new AliasUnavailableException("--git: cannot follow " + from.resolve(path)
                        + (linksLeft == 0 ? ": too many symbolic links" : ": it climbs above /"));
            }
            if (step.equals("..")) {
                at = at.getParent();
            } else if (!step.equals(".")) {
                Path next = at.resolve(path.getName(name));
                if (!fetched.containsKey(next)) {
                    fetched.put(
                            next,
                            next.startsWith(repository) ? fromCommit(next, linksLeft) : fromDisk(next, linksLeft));
                }
                at = fetched.get(next);
            }
        }
        return at;
    }

    private @Nullable Path fromCommit(Path path, int linksLeft) throws IOException {
        Entry entry = committed.get(path);
        if (entry == null) {
            return null;
        }
        if (entry.type() == Git.Type.LINK) {
            Path target = entry.git().linkTarget(entry.id()).orElse(null);
            return target == null ? null : link(path, target, linksLeft);
        }
        if (entry.type() == Git.Type.FILE) {
            entry.git().copy(entry.id(), entry.git().folder().relativize(path), place(path));
        } else {
            Files.createDirectory(place(path));
            list(path, entry);
        }
        return path;
    }

    /** A submodule that is not checked out is empty, as it is on the disk. */
    private void list(Path path, Entry entry) {
        if (entry.type() == Git.Type.FOLDER || Files.exists(path.resolve(".git"))) {
            Git git = entry.type() == Git.Type.FOLDER
                    ? entry.git()
                    : new Git(path, entry.git().errors());
            git.list(entry.id()).forEach((name, child) -> committed.put(path.resolve(name), child));
        }
    }

    private @Nullable Path fromDisk(Path path, int linksLeft) throws IOException {
        if (Files.isSymbolicLink(path)) {
            return link(path, Files.readSymbolicLink(path), linksLeft);
        }
        if (Files.isDirectory(path)) {
            Files.createDirectories(place(path));
        } else if (FilePaths.WINDOWS && Files.isRegularFile(path)) {
            // An ordinary user of Windows may make no links.
            Files.copy(path, place(path));
        } else if (Files.exists(path, NOFOLLOW_LINKS)) {
            Files.createSymbolicLink(place(path), path);
        } else {
            return null;
        }
        return path;
    }

    private @Nullable Path link(Path path, Path target, int linksLeft) throws IOException {
        Path real = walk(Objects.requireNonNull(path.getParent()), target, linksLeft - 1);
        if (real != null) {
            Files.createSymbolicLink(place(path), place(real));
        }
        return real;
    }
}
