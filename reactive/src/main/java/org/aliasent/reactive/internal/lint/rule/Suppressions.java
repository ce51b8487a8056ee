package org.aliasent.reactive.internal.lint.rule;

import static org.aliasent.reactive.internal.parser.syntax.Node.Type.COMMENT;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Reporter;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.jspecify.annotations.Nullable;

/** Reads {@code # aliasent: ignore KIND, KIND} among the comments above an alias. The manual calls it an exception. */
public final class Suppressions implements Reporter {

    private static final Pattern MARK = Pattern.compile("(?i)#[\\s\\u00a0\\u2007\\u202f]*+aliasent:");
    private static final Pattern DIRECTIVE = Pattern.compile("(?s)\\s*ignore\\s+(.*?)(?:\\s(?:#|--).*)?");

    /** The lines that a suppression covers: from below its comments to the next alias, or one that is no alias. */
    private static final class LineRange {
        final Set<String> kinds = new HashSet<>();
        final int commentLine;
        int to;
        boolean used;

        LineRange(int commentLine) {
            this.commentLine = commentLine;
        }
    }

    private final Set<String> knownKinds;
    private final Reporter findings;

    /** If false, suppressions hide nothing, but are still read and their mistakes reported. */
    private final boolean inForce;

    /** For each file, the covered lines by the first of them. */
    private final Map<Path, NavigableMap<Integer, LineRange>> ranges = new HashMap<>();

    public Suppressions(Set<String> knownKinds, boolean inForce, Reporter findings) {
        this.inForce = inForce;
        this.knownKinds = knownKinds;
        this.findings = findings;
    }

    public static boolean isSuppression(Node comment) {
        return MARK.matcher(comment.text()).lookingAt();
    }

    /** Starts the tree's alias, and gives the kinds that are suppressed for it. */
    public Set<String> open(Tree tree) {
        NavigableMap<Integer, LineRange> inFile = ranges.isEmpty() ? null : ranges.get(tree.head().file);
        if (inFile == null) {
            return Set.of();
        }
        int top = tree.head().number;
        Map.Entry<Integer, LineRange> earlier = inFile.lowerEntry(top);
        if (tree.name() != null && earlier != null) {
            earlier.getValue().to = Math.min(earlier.getValue().to, top - 1);
        }
        LineRange own = tree.name() == null ? null : inFile.get(top);
        if (own != null) {
            own.to = Integer.MAX_VALUE;
            own.used = true;
        }
        return own == null || !inForce ? Set.of() : own.kinds;
    }

    /** Takes the comments of a tree, which may stand above the next alias. */
    public void read(Tree tree) {
        for (Row row : tree.rows()) {
            if (row.includeDepth == 0 && row.first().is(COMMENT) && (!ranges.isEmpty() || isSuppression(row.first()))) {
                readComment(row, ranges.computeIfAbsent(row.file, file -> new TreeMap<>()));
            }
        }
    }

    private void readComment(Row row, NavigableMap<Integer, LineRange> inFile) {
        String text = row.first().text();
        Matcher mark = MARK.matcher(text);
        LineRange range = inFile.remove(row.number);
        if (mark.lookingAt()) {
            range = range == null ? new LineRange(row.number) : range;
            range.kinds.addAll(kindsIn(text.substring(mark.end()), row));
        }
        if (range != null) {
            range.to = row.number + 1;
            inFile.put(range.to, range);
        }
    }

    private List<String> kindsIn(String text, Row row) {
        Matcher directive = DIRECTIVE.matcher(text);
        List<String> kinds = directive.matches()
                ? Pattern.compile("[,\\s]+").splitAsStream(directive.group(1)).toList()
                : List.of();
        if (kinds.isEmpty()) {
            complain(row.file, row.number, Message.of("an exception has the form \"# aliasent: ignore KIND, KIND\""));
        }
        kinds.stream()
                .filter(kind -> !knownKinds.contains(kind))
                .forEach(kind -> complain(
                        row.file,
                        row.number,
                        Message.of("{} is no kind of diagnostic", kind)
                                .perhaps("use the word in brackets at the end of one")));
        return kinds.stream().filter(knownKinds::contains).toList();
    }

    /** Whether the fault is suppressed. In an included file, that depends on the alias that is including it. */
    public boolean hides(Fault fault) {
        return fault.context.included
                ? fault.context.alias.suppressed.contains(fault.kind)
                : hides(fault.row.file, fault.row.number, fault.rule);
    }

    /** Passes on the diagnostic unless it is suppressed. */
    @Override
    public void add(Path file, int line, Kind kind, Supplier<Message> message) {
        if (!hides(file, line, kind)) {
            findings.add(file, line, kind, message);
        }
    }

    /** Whether a suppression reaches this line, as far as the trees so far show. */
    public boolean covers(Path file, int line) {
        return !ranges.isEmpty() && rangeAt(file, line) != null;
    }

    private boolean hides(Path file, int line, Kind kind) {
        LineRange range = rangeAt(file, line);
        if (range == null || !range.kinds.contains(kind.kind())) {
            return false;
        }
        range.used = true;
        return inForce;
    }

    private @Nullable LineRange rangeAt(Path file, int line) {
        Map.Entry<Integer, LineRange> above =
                ranges.getOrDefault(file, Collections.emptyNavigableMap()).floorEntry(line);
        return above == null || line > above.getValue().to ? null : above.getValue();
    }

    public void reportUnused() {
        ranges.forEach((file, inFile) -> inFile.values().stream()
                .filter(range -> !range.used && !range.kinds.isEmpty())
                .forEach(range -> complain(
                        file,
                        range.commentLine,
                        Message.of("this exception stands above no alias")
                                .perhaps("put it among the comments just above one"))));
    }

    private void complain(Path file, int line, Message message) {
        findings.add(file, line, Problem.BAD_EXCEPTION, () -> message);
    }
}
