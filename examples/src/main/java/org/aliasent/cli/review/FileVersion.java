package org.aliasent.cli.review;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Diagnostic;
import org.aliasent.cli.io.IncludeMentions;
import org.aliasent.cli.io.Invocation;
import org.aliasent.reactive.Aliases;

/** One side of a comparison. */
public final class FileVersion implements AutoCloseable {

    private static final int MOST_LIST_BYTES = 256 * 1024 * 1024;

    private final Path file;
    private final Path root;
    private final Aliases aliases;
    private final Invocation io;
    private final Map<Path, List<String>> lines = new HashMap<>();
    private final Set<String> strippedLines = new HashSet<>();
    private boolean isAbsent;

    /** Its absolute includes are below {@code root}. */
    public FileVersion(Path file, Path root, Aliases.Builder builder, Invocation io) {
        this.file = file;
        this.root = root;
        // One version for all questions.
        this.aliases = builder.maxStaleness(Duration.ofDays(1)).build();
        this.io = io;
    }

    /** The side on which a file is missing. */
    static FileVersion absent(Path file, Aliases.Builder builder, Invocation io) {
        FileVersion absent = new FileVersion(file, file, builder.content(file.toString(), new byte[0]), io);
        absent.lines.put(file, List.of());
        absent.isAbsent = true;
        return absent;
    }

    public boolean isAbsent() {
        return isAbsent;
    }

    Path file() {
        return file;
    }

    Path root() {
        return root;
    }

    public Aliases aliases() {
        return aliases;
    }

    public String label() {
        return io.copies.nameOf(file);
    }

    /** Fails if it has content and yet no alias: two such files would seem to be the same. */
    boolean isEmpty() {
        if (Objects.requireNonNull(aliases.status().block()).aliases() > 0) {
            return false;
        }
        if (lines(file).stream()
                .map(line -> line.replace("\ufeff", "").strip())
                .allMatch(line -> line.isEmpty() || line.startsWith("#"))) {
            return true;
        }
        String why = diagnostics().stream()
                .filter(found -> found.severity() == Diagnostic.Severity.WARNING)
                .map(found -> "; line " + found.line() + ": " + found.message())
                .findFirst()
                .orElse("");
        throw new AliasUnavailableException(label() + ": has content but no alias, so it cannot be compared" + why);
    }

    public boolean has(String alias) {
        return aliases.byName(alias).blockOptional().isPresent();
    }

    public boolean mentionsIncludes() {
        return !IncludeMentions.mentionedIn(lines(file)).isEmpty();
    }

    List<Diagnostic> diagnostics() {
        return Objects.requireNonNull(aliases.diagnostics().collectList().block());
    }

    /** Whether the diagnostic is in the aliases file, and not in one of its lists. */
    boolean holds(Diagnostic found) {
        return found.file().equals(file);
    }

    String lineOf(Diagnostic found) {
        List<String> all = lines(holds(found) ? file : found.file());
        return found.line() <= all.size() ? all.get(found.line() - 1).strip() : "";
    }

    /** Whether the aliases file has such a line as {@link #lineOf} gives. */
    boolean hasLine(String text) {
        if (strippedLines.isEmpty()) {
            lines(file).forEach(line -> strippedLines.add(line.strip()));
        }
        return strippedLines.contains(text);
    }

    /** The lines of the file or of a list, with their line ends. */
    List<String> lines(Path any) {
        return lines.computeIfAbsent(any, io.pipes::exactLinesOf);
    }

    /** The real path, if this is a list that has text and can be read. */
    static Optional<Path> realList(Path list) {
        try {
            // The files of /proc have no size, and reading some of them never ends.
            boolean isText = Files.isRegularFile(list)
                    && Files.isReadable(list)
                    && Files.size(list) > 0
                    && Files.size(list) <= MOST_LIST_BYTES;
            return isText ? Optional.of(list.toRealPath()) : Optional.empty();
        } catch (IOException gone) {
            return Optional.empty();
        }
    }

    @Override
    public void close() {
        aliases.close();
    }
}
