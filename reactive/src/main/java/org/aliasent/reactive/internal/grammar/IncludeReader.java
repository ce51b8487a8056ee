package org.aliasent.reactive.internal.grammar;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.aliasent.reactive.internal.text.ParserDialect.GLIBC;
import static org.aliasent.reactive.internal.text.ParserDialect.STANDARD;

import java.net.URI;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.diagnostics.Excerpt;
import org.aliasent.reactive.internal.diagnostics.Findings;
import org.aliasent.reactive.internal.diagnostics.Problem;
import org.aliasent.reactive.internal.lines.Chunk;
import org.aliasent.reactive.internal.lines.Line;
import org.aliasent.reactive.internal.lines.LineReader;
import org.aliasent.reactive.internal.text.Blanks;
import org.aliasent.reactive.internal.text.ByteScan;
import org.aliasent.reactive.internal.text.ParserOptions;
import org.jspecify.annotations.Nullable;

/** Replaces an {@code :include:} member by the members of its file. */
final class IncludeReader {

    private static final byte[] DIRECTIVE = ":include:".getBytes(US_ASCII);

    private final ParserOptions options;
    private final Includes files;
    private final EntryBuilder entry;
    private final Findings findings;

    IncludeReader(ParserOptions options, Includes files, EntryBuilder entry, Findings findings) {
        this.options = options;
        this.files = files;
        this.entry = entry;
        this.findings = findings;
    }

    /** True if the member was an include and is dealt with; false if it stays as written. */
    boolean tryInclude(byte[] member, int end, Line line, int lineNumber, int depth) {
        byte[] written = writtenPath(member, end, depth);
        if (written == null) {
            return false;
        }
        if (options.dialect() == STANDARD) {
            noteDifferences(member, end, written, line, lineNumber, depth);
        }
        if (depth >= options.maxIncludeDepth()) {
            throw entry.overLimit(
                    "nests includes more than " + options.maxIncludeDepth() + " deep, at " + Excerpt.of(line.file) + ":"
                            + lineNumber + "; look for a cycle, or raise Aliases.Builder.maxIncludeDepth");
        }
        LineReader lines;
        try {
            lines = open(resolve(written, line.file));
        } catch (AliasUnavailableException unreadable) {
            line.report(lineNumber, Problem.UNREADABLE_INCLUDE, () -> "cannot include " + unreadable.getMessage());
            entry.markIncomplete(unreadable);
            return options.dialect() == GLIBC;
        }
        readMembers(lines, depth + 1);
        return true;
    }

    private byte @Nullable [] writtenPath(byte[] member, int end, int depth) {
        if (options.dialect() == GLIBC) {
            boolean include = depth == 0 && ByteScan.startsWith(DIRECTIVE, member, 0, end);
            return include ? Arrays.copyOfRange(member, DIRECTIVE.length, end) : null;
        }
        if (ByteScan.contains(':', member, 0, end)
                && Members.classify(member, end) instanceof Destination.Include include) {
            return include.path().getBytes(UTF_8);
        }
        return null;
    }

    private static void noteDifferences(byte[] member, int end, byte[] path, Line line, int lineNumber, int depth) {
        if (depth > 0) {
            line.report(
                    lineNumber,
                    Problem.NESTED_INCLUDE,
                    () -> "glibc does not follow an include in an included file; move it to the alias");
        }
        if (!ByteScan.startsWith(DIRECTIVE, member, 0, end) || end != DIRECTIVE.length + path.length) {
            line.report(
                    lineNumber,
                    Problem.INCLUDE_SPELLING,
                    () -> "glibc does not follow " + Excerpt.quoted(member, 0, end)
                            + "; write :include:/path in lower case, with no quotes or blank");
        }
        if (path.length > 0 && path[0] != '/') {
            line.report(
                    lineNumber,
                    Problem.RELATIVE_INCLUDE,
                    () -> "glibc looks for " + Excerpt.quoted(path, 0, path.length)
                            + " in the working directory; write an absolute path");
        }
    }

    private Path resolve(byte[] written, Path including) {
        Path path = pathOf(written);
        return options.dialect() == STANDARD ? including.resolveSibling(path) : path.toAbsolutePath();
    }

    /** A URI carries any bytes into a path, where a String would depend on the JVM's locale. */
    private static Path pathOf(byte[] written) {
        if (written.length == 0) {
            throw new AliasUnavailableException("a file with no name; write :include:/path");
        }
        StringBuilder uri = new StringBuilder("file:///");
        for (byte b : written) {
            if (b != '/') {
                HexFormat.of().toHexDigits(uri.append('%'), b);
            } else if (uri.charAt(uri.length() - 1) != '/') {
                uri.append('/');
            }
        }
        // Java would drop a final slash, which C refuses after a file's name.
        Path path = Path.of(URI.create(uri.charAt(uri.length() - 1) == '/' ? uri + "." : uri.toString()));
        return written[0] == '/' ? path : path.subpath(0, path.getNameCount());
    }

    private LineReader open(Path file) {
        byte[] bytes = files.read(file, entry.room() + 1);
        entry.countBytes(bytes.length);
        LineReader lines = new LineReader(file, options, findings);
        lines.feed(Chunk.of(bytes, true));
        return lines;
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
            if (first < line.end && line.bytes[first] != '#') {
                // Each line stands alone, so that a stray quote cannot swallow the rest of a list.
                if (first == line.start && !members.isContinued()) {
                    members.finish();
                }
                members.read(first);
            }
        }
        members.finish();
    }
}
