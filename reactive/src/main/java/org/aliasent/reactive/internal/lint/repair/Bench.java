package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Exceptions;
import org.aliasent.reactive.internal.lint.rule.Forms;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.Site;
import org.aliasent.reactive.internal.lint.rule.Written;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.grammar.AliasParser;
import org.aliasent.reactive.internal.parser.grammar.Includes;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.lines.LineReader;
import org.aliasent.reactive.internal.parser.members.MemberListener;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.packed.PackedEntries;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.aliasent.reactive.internal.store.files.Reading;
import org.aliasent.reactive.internal.threads.Task;
import org.jspecify.annotations.Nullable;

/** Reads blocks again. An include is only looked for, and stands for one member of its own. Every method blocks. */
public final class Bench {

    private static final Path OWN_INCLUDE = Path.of("/aliasent-trial");

    private final Reading reading;
    private final Includes includes;
    private final Site site;
    private final Supplier<List<Rule>> rules;
    private final ParserOptions options;
    private final Map<Path, byte[]> standIns = new HashMap<>();

    public Bench(Reading reading, Site site, Supplier<List<Rule>> rules) {
        this.reading = reading;
        this.includes = reading.newIncludes();
        this.site = site;
        this.rules = rules;
        this.options = reading.options();
    }

    /** The blocks of a file. There are none if its line ends are not those of ASCII, as in UTF-16. */
    List<Block> blocksOf(Path file, @Nullable String includer) {
        byte[] bytes = reading.readAgain(file);
        if (!LineReader.isAsciiBased(bytes, options.charset())) {
            return List.of();
        }
        String text = new String(bytes, ISO_8859_1);
        if (includer != null) {
            return Block.split(
                    file,
                    includer,
                    text,
                    (number, line, before) ->
                            line.charAt(0) > ' ' && !before.stripTrailing().endsWith("\\"));
        }
        BitSet starts = new BitSet();
        parse(file, bytes, Findings.forReport(), onNames(starts), includes(null, bytes));
        return Block.split(file, null, text, (number, line, before) -> starts.get(number));
    }

    /** {@code following} is read after it, to show whether the two still part where they did. */
    Trial read(Block block, String following) {
        Findings findings = Findings.forReport();
        List<Written> members = new ArrayList<>();
        int depth = block.includer() == null ? 0 : 1;
        long lines = block.text().chars().filter(c -> c == '\n').count() + (following.isEmpty() ? 1 : 0);
        Inspection inspection =
                new Inspection(rules.get(), site, findings, new Exceptions(Set.of(), Findings.forLog()));
        inspection.alsoShow(member -> {
            if (member.includeDepth() == depth && member.line() <= lines) {
                members.add(member);
            }
        });
        byte[] bytes = (block.text() + following).getBytes(ISO_8859_1);
        List<List<Object>> meaning = new ArrayList<>();
        try {
            String includer = block.includer();
            List<PackedEntries> batches = includer == null
                    ? parse(block.file(), bytes, findings, inspection, includes(null, bytes))
                    : parse(
                            OWN_INCLUDE,
                            (Forms.quoted(includer) + ": :include:" + OWN_INCLUDE).getBytes(UTF_8),
                            findings,
                            inspection,
                            includes(block.file(), bytes));
            batches.forEach(batch -> batch.forEach(entry -> meaning.add(meaningOf(entry))));
        } catch (AliasUnavailableException | AliasLimitException unreadableByItself) {
            return new Trial(List.of(List.of(block)), List.of(), List.of());
        }
        return new Trial(
                meaning,
                members,
                findings.kept().stream()
                        .filter(found -> found.file().equals(block.file()))
                        .toList());
    }

    private static List<Object> meaningOf(AliasEnt entry) {
        return Stream.<Object>concat(
                        Stream.of(entry.name()),
                        Members.inEffect(entry)
                                .filter(member -> !(member instanceof Destination.LocalUser
                                        && member.value().isEmpty())))
                .toList();
    }

    private List<PackedEntries> parse(
            Path file, byte[] bytes, Findings findings, MemberListener listener, Includes files) {
        AliasParser parser = new AliasParser(file, options, files, findings);
        parser.setListener(listener);
        parser.feed(Chunk.of(bytes, true));
        List<PackedEntries> batches = new ArrayList<>();
        while (parser.hasWork()) {
            Task.stopIfCancelled();
            batches.add(parser.nextBatch());
        }
        return batches;
    }

    /** With {@code own}, that file is {@link #OWN_INCLUDE}, and has these bytes. */
    private Includes includes(@Nullable Path own, byte[] bytes) {
        return new Includes() {
            @Override
            public byte[] read(Path file, int atMost) {
                return file.equals(own) ? bytes : standIn(file);
            }

            @Override
            public Path locate(Path absolute) {
                return own != null && absolute.equals(OWN_INCLUDE) ? own : includes.locate(absolute);
            }
        };
    }

    private byte[] standIn(Path file) {
        if (!standIns.containsKey(file)) {
            includes.read(file, 1);
            standIns.put(file, ("i" + standIns.size()).getBytes(UTF_8));
        }
        return Objects.requireNonNull(standIns.get(file));
    }

    private static MemberListener onNames(BitSet lines) {
        return new MemberListener() {
            @Override
            public void onComment(Line line, int hash) {}

            @Override
            public void onName(String name, Line line) {
                lines.set(line.number);
            }

            @Override
            public void onMember(String member, Line line, int lineNumber, int includeDepth) {}
        };
    }

    /** Whether removing a byte-order mark could change how the file is decoded. */
    boolean needsMarks() {
        return options.charset() != null && !UTF_8.equals(options.charset());
    }
}
