package org.aliasent.cli.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.aliasent.AliasException;
import org.aliasent.cli.io.IncludeMentions;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.TemporaryFolder;
import org.aliasent.cli.io.Text;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;

/** An aliases file and all that it includes, as a commit has them, in a temporary folder. */
public final class Checkout implements AutoCloseable {

    /** The library's highest limit. The user's applies once the files are read for real. */
    private static final int MOST_ENTRY_BYTES = 256 * 1024 * 1024;

    private final Invocation io;
    private final Path temporary = TemporaryFolder.create("--git");
    private final Path mirrorFolder = temporary.resolve("0");
    private final String workingDirectory = workingDirectory();
    private @Nullable Mirror mirror;

    /**
     * One file, then and now.
     *
     * @param old its copy from the commit, or null if it is new
     * @param oldRoot what stands for the root of the copy's absolute includes
     * @param now where it is on the disk, or null if it is deleted
     * @param renamed whether git takes it for renamed
     */
    public record Found(
            @Nullable Path old, Path oldRoot, @Nullable Path now, boolean renamed) {}

    public Checkout(Invocation io) {
        this.io = io;
    }

    /** The file may have its old name or its new one. Call it once. */
    public Found fetch(String ref, Path named, Path namedRoot) throws IOException {
        Path file = named.toAbsolutePath();
        Path root = namedRoot.toAbsolutePath();
        Path folder = nearestFolder(file);
        Path repository = new Git(folder, temporary).top();
        boolean isOnDisk = Files.exists(file);
        Path real = isOnDisk ? file.toRealPath() : folder.toRealPath().resolve(folder.relativize(file));
        if (!real.startsWith(repository)) {
            throw new IllegalArgumentException("--git: " + io.copies.nameOf(named)
                    + " leads out of its repository; name the file that it leads to");
        }
        Git.Entry commit = new Git(repository, temporary).commit(ref);
        Mirror copies = new Mirror(Files.createDirectory(mirrorFolder), commit, root.toRealPath());
        mirror = copies;
        io.copies.noteFolder(copies.place(requireNonNull(real.getRoot())), String.valueOf(real.getRoot()));
        io.copies.noteFolder(copies.place(repository), ref + ":");

        Path old = copies.fetch(file) != null ? file : oldNameOf(real, copies);
        if (copies.ignored().contains(real)) {
            throw new IllegalArgumentException(
                    "--git: git ignores " + io.copies.nameOf(named) + ", so no commit has it");
        }
        Path now = isOnDisk ? named : newNameOf(real, copies, named);
        if (old != null) {
            copies.fetch(root);
            fetchIncludes(copies, old, root);
        }
        return new Found(
                old == null ? null : copies.place(old),
                copies.place(root),
                now,
                old != null && now != null && !old.equals(now.toAbsolutePath()));
    }

    /** The included files that git ignores. They are read from the disk for the commit too. */
    public List<Path> ignored() {
        return List.copyOf(requireNonNull(mirror).ignored());
    }

    /** The commit's copy of another file, or null if it has none. Call it after {@link #fetch}. */
    public @Nullable Path copyOf(Path file) throws IOException {
        Mirror copies = requireNonNull(mirror);
        Path old = copies.fetch(file) != null ? file : Files.exists(file) ? oldNameOf(file.toRealPath(), copies) : null;
        return old == null ? null : copies.place(old);
    }

    /** The text with each path spelled the same, be it that of a copy or of its original, and absolute or relative. */
    public String withComparablePaths(String text) {
        return text.replace(mirrorFolder.toString(), "").replace(workingDirectory, "");
    }

    /** As it starts a path in a message of the library. */
    private static String workingDirectory() {
        Path here = Path.of("").toAbsolutePath();
        return Text.coded(here.getParent() == null ? here.toString() : here + File.separator);
    }

    /** What git takes this file to be renamed to, if anything. It is relative if the user's path is. */
    private static @Nullable Path newNameOf(Path real, Mirror copies, Path named) throws IOException {
        Path now = copies.renames().get(real);
        return now == null || named.getRoot() != null
                ? now
                : Path.of("").toRealPath().relativize(now);
    }

    /** Fetches the file that git takes for renamed to this one, if there is one. */
    private static @Nullable Path oldNameOf(Path real, Mirror copies) throws IOException {
        for (Map.Entry<Path, Path> rename : copies.renames().entrySet()) {
            if (rename.getValue().equals(real) && copies.fetch(rename.getKey()) != null) {
                return rename.getKey();
            }
        }
        return null;
    }

    private static Path nearestFolder(Path file) {
        Path folder = requireNonNull(file.getParent());
        return Files.isDirectory(folder) ? folder : nearestFolder(folder);
    }

    /** The library says what each file includes. A list is shown to it as the one include that it may read. */
    private void fetchIncludes(Mirror copies, Path file, Path root) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("list"));
        Path shown = folder.resolve(temporary.getFileName());
        Deque<Path> wanted = new ArrayDeque<>(includes(
                reading().file(copies.place(file)).includePolicy(IncludePolicy.none()),
                copies.place(file),
                file,
                root));
        // The mark makes the probe UTF-8, whatever the charset of the lists.
        Aliases.Builder ofList = reading()
                .content(
                        temporary.resolve("probe").toString(),
                        ("\ufeffprobe: :include:list/" + shown.getFileName()).getBytes(UTF_8))
                .includePolicy(IncludePolicy.below(folder));
        Set<Path> read = new HashSet<>();
        while (!wanted.isEmpty()) {
            Path list = wanted.remove();
            if (copies.fetch(list) != null && Files.isRegularFile(copies.place(list))) {
                // Without links to folders, which could give one file endless names.
                Path name = requireNonNull(copies.fetch(requireNonNull(list.getParent())))
                        .resolve(list.getFileName());
                if (read.add(name) && Files.isReadable(copies.place(list))) {
                    Files.copy(copies.place(list), shown, REPLACE_EXISTING);
                    io.copies.noteFile(shown, io.copies.nameOf(copies.place(list)));
                    wanted.addAll(includes(ofList, shown, name, root));
                }
            }
        }
    }

    private Aliases.Builder reading() {
        return Aliases.builder().charset(io.pipes.charset()).maxEntryBytes(MOST_ENTRY_BYTES);
    }

    private List<Path> includes(Aliases.Builder reading, Path copy, Path including, Path root) {
        List<String> written = new ArrayList<>();
        try (Aliases aliases = reading.build()) {
            written.addAll(IncludeMentions.unreadIn(aliases));
        } catch (AliasException unreadable) {
            // The command says what is wrong when it reads the copy for real.
        }
        written.addAll(IncludeMentions.mentionedIn(io.pipes.linesOf(copy)));
        return IncludeMentions.locate(written, including, root);
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> all = Files.walk(temporary)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
