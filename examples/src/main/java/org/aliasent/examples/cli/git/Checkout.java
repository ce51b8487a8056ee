package org.aliasent.examples.cli.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.aliasent.examples.cli.io.Invocation;
import org.aliasent.examples.cli.io.TemporaryFolder;
import org.aliasent.examples.cli.io.UnreadIncludes;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.IncludePolicy;
import org.jspecify.annotations.Nullable;

/** An aliases file and all that it includes, as a commit has them, in a temporary folder. */
public final class Checkout implements AutoCloseable {

    /** The library's highest limit. The user's applies once the files are read for real. */
    private static final int MOST_ENTRY_BYTES = 256 * 1024 * 1024;

    /** Where the file is, and what stands for the root of its absolute includes. */
    public record Found(Path file, Path root) {}

    private final Path temporary = TemporaryFolder.create("--git");

    private final Invocation io;

    public Checkout(Invocation io) {
        this.io = io;
    }

    /** Null if the commit lacks the file. Both paths are absolute. Call it once. */
    public @Nullable Found fetch(String ref, Path file, Path root) throws IOException {
        Path real = file.toRealPath();
        Path errors = temporary.resolve("errors");
        Path repository = new Git(requireNonNull(file.getParent()), errors).top();
        if (!real.startsWith(repository)) {
            throw new IllegalArgumentException("--git: " + io.paths.of(file) + " leads out of its repository, to "
                    + io.paths.of(real) + "; name that");
        }
        Mirror mirror = new Mirror(
                Files.createDirectory(temporary.resolve("0")), repository, new Git(repository, errors).commit(ref));
        io.paths.renameFolder(mirror.place(requireNonNull(real.getRoot())), String.valueOf(real.getRoot()));
        io.paths.renameFolder(mirror.place(repository), ref + ":");
        if (mirror.fetch(file) == null) {
            return null;
        }
        fetchIncludes(mirror, file, root);
        return new Found(mirror.place(file), mirror.place(root));
    }

    /** The library says what each file includes. A list is shown to it as the one include that it may read. */
    private void fetchIncludes(Mirror mirror, Path file, Path root) throws IOException {
        Path folder = Files.createDirectory(temporary.resolve("list"));
        Path shown = folder.resolve(temporary.getFileName());
        Deque<Path> wanted = new ArrayDeque<>(includes(
                reading().file(mirror.place(file)).includePolicy(IncludePolicy.none()),
                mirror.place(file),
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
            if (mirror.fetch(list) != null && Files.isRegularFile(mirror.place(list))) {
                // Without links to folders, which could give one file endless names.
                Path name = requireNonNull(mirror.fetch(requireNonNull(list.getParent())))
                        .resolve(list.getFileName());
                if (read.add(name) && Files.isReadable(mirror.place(list))) {
                    Files.copy(mirror.place(list), shown, REPLACE_EXISTING);
                    io.paths.rename(shown, io.paths.of(mirror.place(list)));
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
            written.addAll(UnreadIncludes.unreadIn(aliases));
        }
        written.addAll(UnreadIncludes.mentionedIn(io.pipes.linesOf(copy)));
        return UnreadIncludes.locate(written, including, root);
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
