package org.aliasent.reactive.internal.parser.grammar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.GLIBC;
import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.lines.LineReader;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ByteScan;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.jspecify.annotations.Nullable;

/** Replaces an {@code :include:} member by the members of its file. */
final class IncludeReader {

    private static final byte[] DIRECTIVE = ":include:".getBytes(US_ASCII);
    private static final byte[] VAULT = "$ANSIBLE_VAULT;".getBytes(US_ASCII);

    /** Postfix and Sendmail read an included file in pieces of about this size. */
    private static final int SERVER_LINE = 2047;

    private static final int EXIM_FILE = 1024 * 1024;

    /** An include that is being read. {@code name} is its path as the aliases file would write it. */
    private record OpenInclude(Path path, String name, ByteBuffer content) {}

    private final ParserOptions options;
    private final IncludeResolver files;
    private final EntryBuilder entry;

    /** The files being read, outermost first. */
    private final List<OpenInclude> chain = new ArrayList<>();

    private boolean chainHasCycle;

    IncludeReader(ParserOptions options, IncludeResolver files, EntryBuilder entry) {
        this.options = options;
        this.files = files;
        this.entry = entry;
    }

    /** Returns true if the member was an include and is dealt with, and false if it stays as written. */
    boolean tryInclude(byte[] member, Line line, int lineNumber, int depth) {
        byte[] written = writtenPath(member, depth);
        if (written == null) {
            return false;
        }

        // After a cycle the alias has failed anyway, and files that all include each other have very many paths.
        if (chainHasCycle) {
            return false;
        }
        String name = nameOf(new String(written, UTF_8), depth);
        OpenInclude file;
        LineReader lines;
        try {
            file = read(resolve(written, line.file), name, line, lineNumber);
            requireNoVault(file, line);
            lines = new LineReader(file.path(), options, line.reporterFor(file.path()));
            lines.feed(Chunk.of(file.content().array(), true));
        } catch (AliasUnavailableException unreadable) {
            line.report(lineNumber, Problem.UNREADABLE_INCLUDE, () -> describeUnreadable(unreadable));
            if (entry.markUnreadable(unreadable) || depth == 0) {
                return options.dialect() == GLIBC;
            }
            // Name the include with its folder: the same relative path in two folders means two files.
            byte[] standIn = (":include:" + name).getBytes(UTF_8);
            entry.add(standIn, 0, standIn.length);
            return true;
        }
        if (options.dialect() == STANDARD && file.content().capacity() > EXIM_FILE) {
            line.report(
                    lineNumber,
                    Problem.LARGE_INCLUDE,
                    () -> Message.by(
                                    Set.of(EXIM),
                                    "defers mail that needs an included file of over 1 MiB, as {} is",
                                    (Supplier<String>) () -> Excerpt.of(file.path()))
                            .perhaps("split it into several"));
        }
        chain.add(file);
        entry.markInclude(file.path());
        readMembers(lines, depth + 1);
        entry.markInclude(depth == 0 ? null : line.file);
        chain.remove(depth);
        chainHasCycle &= depth > 0;
        return true;
    }

    private Message describeUnreadable(AliasUnavailableException cause) {
        return Message.of("cannot include {}", (Supplier<String>) cause::reason)
                .andMay(options.dialect() == STANDARD ? Set.of(Program.GLIBC) : Set.of(), "leave it out")
                .andMay(options.dialect() == STANDARD ? Program.SERVERS : Set.of(), "defer or refuse the mail")
                .about(entry.name());
    }

    private byte @Nullable [] writtenPath(byte[] member, int depth) {
        if (options.dialect() == GLIBC) {
            boolean include = depth == 0 && ByteScan.startsWith(DIRECTIVE, member, 0, member.length);
            return include ? Arrays.copyOfRange(member, DIRECTIVE.length, member.length) : null;
        }
        if (ByteScan.contains(':', member, 0, member.length)
                && Members.classify(new String(member, UTF_8)) instanceof Destination.Include include) {
            return include.path().getBytes(UTF_8);
        }
        return null;
    }

    private String nameOf(String written, int depth) {
        String including = depth == 0 || written.startsWith("/")
                ? ""
                : chain.get(depth - 1).name();
        return including.substring(0, including.lastIndexOf('/') + 1) + written;
    }

    private Path resolve(byte[] written, Path including) {
        Path path = IncludePath.of(written);
        // On Windows /etc/x has a root, but is not absolute.
        if (path.getRoot() != null) {
            return files.locate(path);
        }
        return options.dialect() == STANDARD ? including.resolveSibling(path) : path;
    }

    private OpenInclude read(Path path, String name, Line line, int lineNumber) {
        if (chain.size() >= options.maxIncludeDepth()) {
            throw repeatsItself(path)
                    ? cycleAt(path)
                    : entry.overLimit(
                            "nests includes more than " + options.maxIncludeDepth() + " deep, at "
                                    + Excerpt.of(line.file) + ":" + lineNumber,
                            "maxIncludeDepth");
        }
        List<Path> includers = new ArrayList<>(List.of(entry.file()));
        chain.forEach(open -> includers.add(open.path()));
        ByteBuffer content = ByteBuffer.wrap(files.read(path, includers, entry.room() + 1));
        // With a symbolic link, link/../list need not be list. So a cycle needs the same content too.
        if (chain.stream()
                .anyMatch(
                        open -> isSameName(open.path(), path) && open.content().equals(content))) {
            throw cycleAt(path);
        }
        entry.countBytes(content.capacity());
        return new OpenInclude(path, name, content);
    }

    /** Each line of an Ansible Vault file would be taken for a user. The linter reads on, and says what the file is. */
    private void requireNoVault(OpenInclude file, Line line) {
        byte[] bytes = file.content().array();
        if (options.dialect() == STANDARD && line.tree == null && ByteScan.startsWith(VAULT, bytes, 0, bytes.length)) {
            throw new AliasUnavailableException(
                    Excerpt.of(file.path()) + ": is an Ansible Vault file; decrypt it", file.path(), null);
        }
    }

    /** Whether the chain is a cycle. Through a link to a folder, a file gets a new name in each round. */
    private boolean repeatsItself(Path next) {
        return chain.stream().anyMatch(open -> isSameName(open.path(), next))
                || chain.stream().map(OpenInclude::content).distinct().count() < chain.size();
    }

    private static boolean isSameName(Path one, Path other) {
        return one.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
    }

    private AliasUnavailableException cycleAt(Path path) {
        chainHasCycle = true;
        return new AliasUnavailableException(
                Excerpt.of(path) + ": it includes itself; remove this include, which closes the cycle", path, null);
    }

    private void readMembers(LineReader lines, int depth) {
        Line line = lines.line;
        MemberReader members = new MemberReader(line, options.dialect(), entry, this, depth);
        while (lines.next()) {
            int first = Blanks.skip(line.bytes, line.start, line.end, options.dialect());
            entry.noteLine(line.rawLength);
            if (line.overlong) {
                throw entry.tooLarge();
            }
            if (line.rawLength >= SERVER_LINE && options.dialect() == STANDARD) {
                line.report(
                        Problem.LONG_LINE,
                        () -> Message.by(Set.of(POSTFIX, SENDMAIL), "cut(s) a line of 2 KiB in an included file")
                                .perhaps("break it into shorter lines"));
            }
            if (first < line.end && line.bytes[first] == '#') {
                members.skipComment();
            } else if (first < line.end) {
                // Each line stands alone, so that a stray quote cannot swallow the rest of a list.
                if (first == line.start && !members.isContinued()) {
                    members.finish();
                    if (line.tree != null) {
                        line.tree.cut(false);
                    }
                }
                line.checkConflictMarker();
                members.read(first);
            }
        }
        members.finish();
        if (line.tree != null) {
            line.tree.finish();
        }
    }
}
