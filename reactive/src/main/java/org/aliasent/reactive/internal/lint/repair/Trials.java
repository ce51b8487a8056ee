package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.AliasLimitException;
import org.aliasent.AliasUnavailableException;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.grammar.AliasParser;
import org.aliasent.reactive.internal.parser.grammar.IncludeResolver;
import org.aliasent.reactive.internal.parser.lines.Chunk;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.parser.syntax.TreeBuilder;
import org.aliasent.reactive.internal.parser.text.ParserOptions;
import org.jspecify.annotations.Nullable;

/** Parses and lints the bytes that an edit would leave. Includes are looked for but not read. Every method blocks. */
public final class Trials {

    private static final byte[] INCLUDER = "a: :include:/aliasent-trial".getBytes(UTF_8);
    private static final byte[] STAND_IN = {'i'};

    /** The trees and faults of some bytes. The faults are those for all programs, whichever server is named. */
    record Trial(String source, List<Tree> trees, List<Fault> faults) {

        List<Member> members() {
            return trees.stream().flatMap(tree -> tree.members().stream()).toList();
        }

        /** What a repair must keep: the names, all destinations, those in effect, and whether there is a member. */
        List<Object> meaning() {
            Map<Member, List<String>> split = new HashMap<>();
            faults.stream()
                    .filter(fault -> !fault.parts.isEmpty())
                    .forEach(fault -> split.put(fault.member, fault.parts));
            AliasEnt all = new AliasEnt(
                    "",
                    members().stream()
                            .flatMap(member -> split.getOrDefault(member, List.of(member.text)).stream())
                            .toList(),
                    true);
            Stream<Destination> destinations = Stream.concat(all.destinations().stream(), Members.inEffect(all))
                    .filter(to -> !to.equals(new Destination.LocalUser("")));
            Stream<String> names =
                    trees.stream().map(Tree::name).filter(Objects::nonNull).distinct();
            return List.of(names.toList(), destinations.toList(), all.members().isEmpty());
        }

        /** Whether this has no more faults of any kind, and no new one for any program. */
        boolean isNoWorseThan(Trial other) {
            return kinds().stream().allMatch(kind -> count(kind) <= other.count(kind))
                    && other.misreadings().containsAll(misreadings());
        }

        Set<String> kindsMendedSince(Trial earlier) {
            return earlier.kinds().stream()
                    .filter(kind -> count(kind) < earlier.count(kind))
                    .collect(Collectors.toSet());
        }

        boolean hasDoubt() {
            return faults.stream().anyMatch(Fault::isDoubt);
        }

        Set<String> lines() {
            return trees.stream()
                    .flatMap(tree -> tree.rows().stream())
                    .map(Row::text)
                    .collect(Collectors.toSet());
        }

        private Set<String> misreadings() {
            return faults.stream()
                    .flatMap(fault -> fault.message.programs().stream().map(program -> fault.kind + " " + program))
                    .collect(Collectors.toSet());
        }

        Set<String> kinds() {
            return faults.stream().map(fault -> fault.kind).collect(Collectors.toSet());
        }

        long count(String kind) {
            long all = count(fault -> fault.kind.equals(kind));
            return count(fault -> fault.kind.equals(kind) && fault.oncePerFile) > 0 ? 1 : all;
        }

        private long count(Predicate<Fault> test) {
            return faults.stream().filter(test).count();
        }
    }

    private final IncludeResolver includes;
    private final ParserOptions options;
    private final Inspection inspection;

    public Trials(IncludeResolver includes, ParserOptions options, Inspection inspection) {
        this.includes = includes;
        // Trials are always in UTF-8, since a tree of any other charset has been converted already.
        this.options = new ParserOptions(
                options.dialect(),
                UTF_8,
                options.maxEntryBytes(),
                options.maxIncludeDepth(),
                options.allowsMissingIncludes());
        this.inspection = inspection;
    }

    /** Parses and lints the bytes. Null if they cannot be read, or no longer end before the {@code following} line. */
    @Nullable
    Trial read(String source, String following, RuleContext context) {
        List<Tree> trees;
        try {
            trees = parse((source + following).getBytes(ISO_8859_1), context.tree.top().file, context.included);
        } catch (AliasUnavailableException | AliasLimitException unreadable) {
            return null;
        }
        if (!following.isEmpty() && !trees.remove(trees.size() - 1).source().equals(following)) {
            return null;
        }
        List<Fault> faults = new ArrayList<>();
        trees.forEach(tree -> faults.addAll(inspection.of(tree, context.alias)));
        return new Trial(source, trees, faults);
    }

    private List<Tree> parse(byte[] bytes, Path file, boolean included) {
        List<Tree> trees = new ArrayList<>();
        IncludeResolver files = new IncludeResolver() {
            private boolean ownIsRead = !included;

            @Override
            public byte[] read(Path path, List<Path> includers, int atMost) {
                if (!ownIsRead) {
                    ownIsRead = true;
                    return bytes;
                }
                includes.read(path, includers, 1);
                return STAND_IN;
            }

            @Override
            public Path locate(Path absolute) {
                return ownIsRead ? includes.locate(absolute) : file;
            }
        };
        AliasParser parser = new AliasParser(file, options, files, new TreeBuilder(file, trees::add));
        parser.feed(Chunk.of(included ? INCLUDER : bytes, true));
        while (parser.hasWork()) {
            parser.nextBatch();
        }
        trees.removeIf(tree -> tree.top().includeDepth != (included ? 1 : 0));
        return trees;
    }
}
