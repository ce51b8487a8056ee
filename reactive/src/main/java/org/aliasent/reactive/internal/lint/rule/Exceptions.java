package org.aliasent.reactive.internal.lint.rule;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.parser.text.Blanks;
import org.aliasent.reactive.internal.parser.text.ParserDialect;
import org.jspecify.annotations.Nullable;

/** The {@code # aliasent: ignore KIND, KIND} among the comments just above an alias. */
public final class Exceptions {

    public static final Kind BAD_EXCEPTION = Kind.warning("bad-exception");

    private static final byte[] MARK = "aliasent:".getBytes(StandardCharsets.US_ASCII);
    private static final Pattern DIRECTIVE = Pattern.compile("(?s)\\s*ignore\\s+(.*?)(?:\\s(?:#|--).*)?");

    /** From the line after its comments up to the next alias; or that line alone, if it starts none. */
    private static final class Scope {
        final Set<String> kinds = new HashSet<>();
        final Path file;
        final int written;
        int from;
        int to;
        boolean used;

        Scope(Path file, int written) {
            this.file = file;
            this.written = written;
        }
    }

    private final Set<String> knownKinds;
    private final Findings findings;
    private final Map<Path, List<Scope>> scopes = new HashMap<>();
    private final Map<Path, Set<Kind>> hiddenInIncludes = new HashMap<>();
    private final Map<Path, NavigableMap<Integer, Set<Kind>>> hiddenByLine = new HashMap<>();
    private @Nullable Scope last;
    private @Nullable Scope ofAlias;

    public Exceptions(Set<String> knownKinds, Findings findings) {
        this.knownKinds = knownKinds;
        this.findings = findings;
        // An included file has no line of the alias, and may serve others that make no exception.
        findings.leaveOut((file, kind) -> {
            boolean excepted = ofAlias != null && !file.equals(ofAlias.file) && ofAlias.kinds.contains(kind.kind());
            if (excepted) {
                hiddenInIncludes.computeIfAbsent(file, same -> new HashSet<>()).add(kind);
            }
            return excepted;
        });
    }

    /** The kinds that an exception has hidden on these lines. Ask after {@link #apply}. */
    public Set<Kind> hiddenIn(Path file, int fromLine, int toLine) {
        Set<Kind> kinds = new HashSet<>(hiddenInIncludes.getOrDefault(file, Set.of()));
        hiddenByLine
                .getOrDefault(file, Collections.emptyNavigableMap())
                .subMap(fromLine, toLine)
                .values()
                .forEach(kinds::addAll);
        return kinds;
    }

    void onComment(Line line, int hash) {
        int text = Blanks.skip(line.bytes, hash + 1, line.end, ParserDialect.STANDARD);
        boolean isDirective = AsciiCase.startsWith(MARK, line.bytes, text, line.end);
        Scope scope = scopeFrom(line.file, line.number);
        if (scope == null && isDirective) {
            scope = new Scope(line.file, line.number);
            scopes.computeIfAbsent(line.file, file -> new ArrayList<>()).add(scope);
            last = scope;
        }
        if (scope != null) {
            scope.from = line.number + 1;
            scope.to = scope.from;
            if (isDirective) {
                read(new String(line.bytes, text + MARK.length, line.end - text - MARK.length, UTF_8), line, scope);
            }
        }
    }

    private @Nullable Scope scopeFrom(Path file, int line) {
        return last != null && last.from == line && last.file.equals(file) ? last : null;
    }

    private void read(String text, Line line, Scope scope) {
        Matcher directive = DIRECTIVE.matcher(text);
        List<String> kinds = directive.matches()
                ? Pattern.compile("[,\\s]+").splitAsStream(directive.group(1)).toList()
                : List.of();
        if (kinds.isEmpty()) {
            findings.add(
                    line.file,
                    line.number,
                    BAD_EXCEPTION,
                    () -> "an exception has the form \"# aliasent: ignore KIND, KIND\"");
        }
        for (String kind : kinds) {
            if (knownKinds.contains(kind)) {
                scope.kinds.add(kind);
            } else {
                findings.add(
                        line.file,
                        line.number,
                        BAD_EXCEPTION,
                        () -> Excerpt.quoted(kind)
                                + " is no kind of diagnostic; use the word in brackets at the end of one");
            }
        }
    }

    void onAlias(Alias alias) {
        if (ofAlias != null && ofAlias.file.equals(alias.file())) {
            ofAlias.to = alias.line() - 1;
        }
        ofAlias = scopeFrom(alias.file(), alias.line());
        if (ofAlias != null) {
            ofAlias.to = Integer.MAX_VALUE;
            ofAlias.used = true;
        }
    }

    public void endOfInput() {
        ofAlias = null;
    }

    /** Those that no exception covers, and a warning for each exception that stands above nothing. */
    public List<Finding> apply(List<Finding> all) {
        Map<Path, NavigableMap<Integer, Scope>> byLine = new HashMap<>();
        scopes.forEach((file, inFile) -> inFile.forEach(
                scope -> byLine.computeIfAbsent(file, same -> new TreeMap<>()).put(scope.from, scope)));
        List<Finding> shown = new ArrayList<>();
        for (Finding found : all) {
            Map.Entry<Integer, Scope> above = byLine.getOrDefault(found.file(), Collections.emptyNavigableMap())
                    .floorEntry(found.line());
            if (above != null
                    && found.line() <= above.getValue().to
                    && above.getValue().kinds.contains(found.kind().kind())) {
                above.getValue().used = true;
                hiddenByLine
                        .computeIfAbsent(found.file(), same -> new TreeMap<>())
                        .computeIfAbsent(found.line(), same -> new HashSet<>())
                        .add(found.kind());
            } else {
                shown.add(found);
            }
        }
        scopes.values().stream()
                .flatMap(List::stream)
                .filter(scope -> !scope.used && !scope.kinds.isEmpty())
                .forEach(scope -> shown.add(new Finding(
                        scope.file,
                        scope.written,
                        BAD_EXCEPTION,
                        "this exception stands above no alias; put it among the comments just above one")));
        return shown;
    }
}
