package org.aliasent.cli.git;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.aliasent.AliasUnavailableException;
import org.aliasent.cli.git.Git.Entry;
import org.aliasent.cli.io.FilePaths;
import org.jspecify.annotations.Nullable;

/**
 * The file system as it would be with a commit checked out. It has only what was asked for: copies from the commit,
 * and copies from the disk of what is outside the repository or ignored by git.
 */
final class Mirror {

    /** As in Linux. */
    private static final int MOST_LINKS = 40;

    private final Path folder;
    private final Path repository;
    private final Git git;
    private final Path realRoot;
    private final List<Path> ignored = new ArrayList<>();
    /** These keys pass no link, so nothing is written through one. */
    private final Map<Path, Entry> committed = new HashMap<>();

    private final Map<Path, @Nullable Path> fetched = new HashMap<>();

    /** {@code folder} stands for {@code /}, and on Windows for each drive. Outside the repository, it has only files below the root. */
    Mirror(Path folder, Entry commit, Path realRoot) {
        this.folder = folder;
        this.git = commit.git();
        this.repository = git.folder();
        this.realRoot = realRoot;
        committed.put(repository, commit);
        if (repository.getParent() == null) {
            list(repository, commit);
        }
    }

    /** The path that each renamed file has now, by its path in the commit. */
    Map<Path, Path> renames() {
        return git.renames(Objects.requireNonNull(committed.get(repository)).commit());
    }

    /** The files that it has from the disk, since git ignores them. */
    List<Path> ignored() {
        return ignored;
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
            return fromIgnored(path, linksLeft);
        }
        if (entry.type() == Git.Type.LINK) {
            Path target = entry.git().linkTarget(entry.id()).orElse(null);
            return target == null ? null : link(path, target, linksLeft);
        }
        if (entry.type() == Git.Type.FILE) {
            new CommittedFile(entry, path).copyTo(place(path));
        } else {
            Files.createDirectory(place(path));
            list(path, entry);
        }
        return path;
    }

    /** A list that git ignores is in no commit, so the one on the disk stands for it. */
    private @Nullable Path fromIgnored(Path path, int linksLeft) throws IOException {
        if (path.endsWith(".git") || !Files.exists(path, NOFOLLOW_LINKS)) {
            return null;
        }
        if (!Files.isDirectory(path, NOFOLLOW_LINKS)) {
            if (!git.ignores(path)) {
                return null;
            }
            ignored.add(path);
        }
        return fromDisk(path, linksLeft);
    }

    /** A submodule that is not checked out is empty, as it is on the disk. */
    private void list(Path path, Entry entry) {
        if (entry.type() == Git.Type.FOLDER || Files.exists(path.resolve(".git"))) {
            Map<Path, Entry> children = entry.type() == Git.Type.FOLDER
                    ? entry.git().list(entry.commit(), entry.id())
                    : new Git(path, git.scratch()).list(entry.id(), entry.id());
            children.forEach((name, child) -> committed.put(path.resolve(name), child));
        }
    }

    private @Nullable Path fromDisk(Path path, int linksLeft) throws IOException {
        if (Files.isSymbolicLink(path)) {
            return link(path, Files.readSymbolicLink(path), linksLeft);
        }
        if (Files.isDirectory(path)) {
            Files.createDirectories(place(path));
        } else if (Files.isRegularFile(path)
                && Files.isReadable(path)
                && (path.startsWith(realRoot) || path.startsWith(repository))) {
            copyAsLongAsItsSize(path);
        } else {
            return null;
        }
        return path;
    }

    /** The files of /proc have no size, and reading some of them never ends. */
    private void copyAsLongAsItsSize(Path path) throws IOException {
        if (Files.size(path) > 0) {
            Files.copy(path, place(path));
        } else {
            Files.createFile(place(path));
        }
    }

    private @Nullable Path link(Path path, Path target, int linksLeft) throws IOException {
        Path real = walk(Objects.requireNonNull(path.getParent()), target, linksLeft - 1);
        if (real != null) {
            Files.createSymbolicLink(place(path), place(real));
        }
        return real;
    }
}
