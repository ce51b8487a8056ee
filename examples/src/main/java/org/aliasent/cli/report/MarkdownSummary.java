package org.aliasent.cli.report;

import static org.aliasent.cli.report.Markdown.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.aliasent.DeliveryChange;
import org.aliasent.Destination;
import org.aliasent.cli.git.RepositoryPaths;
import org.aliasent.cli.io.Copies;
import org.aliasent.cli.io.Invocation;
import org.aliasent.cli.io.Text;
import org.aliasent.cli.review.DiagnosticChange;
import org.aliasent.cli.review.Review;

/** A diff for a pull request, in Markdown. All its parts together fit the 65,536 characters of a GitHub comment. */
public final class MarkdownSummary {

    private static final int BYTES_FOR_PEOPLE = 32_000;
    private static final int BYTES_FOR_DIAGNOSTICS = 12_000;

    /** The aliases through which somebody starts and stops getting mail. */
    private record Moves(List<String> gained, List<String> lost) {}

    private record Person(Destination to, Moves moves) {}

    private final List<String> caveats = new ArrayList<>();
    private final Copies copies;
    private final RepositoryPaths inRepository;
    private boolean catchAllMoves;

    public MarkdownSummary(Invocation io) {
        this.copies = io.copies;
        this.inRepository = new RepositoryPaths(io);
    }

    /** {@code what} follows the file's name in a sentence. */
    public void note(String file, String what) {
        caveats.add(code(file) + " " + what + ".");
    }

    public void noteMissing(List<String> before, List<String> after) {
        List<String> newly = after.stream()
                .filter(Predicate.not(Set.copyOf(before)::contains))
                .toList();
        if (!newly.isEmpty()) {
            caveats.add("After the change an included file is missing, so who is in it cannot be seen: "
                    + Markdown.words(newly, Markdown::code));
        }
        if (!before.isEmpty()) {
            caveats.add("Who is in a missing include cannot be seen: " + Markdown.words(before, Markdown::code));
        }
    }

    /** {@code what} follows the alias's name in a sentence. */
    public void noteCatchAll(String alias, String what) {
        catchAllMoves = true;
        caveats.add(code(alias) + " " + what + ".");
    }

    /** For when the accounts are unknown. */
    public void notePossibleOwners(Review review) {
        List<String> taken = review.possibleOwners("added");
        List<String> freed = review.possibleOwners("removed");
        String loses = "no longer gets its mail: a new alias takes that over";
        String regains = "gets its mail back; if not, that mail has nowhere to go";
        if (taken.size() + freed.size() == 1) {
            caveats.add("If " + code((taken.isEmpty() ? freed : taken).get(0)) + " is an account, it "
                    + (taken.isEmpty() ? regains : loses) + ".");
        } else if (taken.size() + freed.size() > 1) {
            caveats.add("If one of these is an account:\n"
                    + owners(taken, "no longer gets its mail, since a new alias takes that over")
                    + owners(
                            freed,
                            "gets its mail back, since its alias is gone; otherwise that mail has nowhere to go"));
        }
    }

    private static String owners(List<String> names, String outcome) {
        return names.isEmpty() ? "" : "\n- " + Markdown.words(names, Markdown::code) + ": it " + outcome + ".";
    }

    /** In place of a review, so that an empty summary is never taken for a harmless change. */
    public String ofFailure(String reason) {
        return Stream.concat(Stream.of("### The change cannot be reviewed", code(reason)), caveats.stream())
                .collect(Collectors.joining("\n\n"));
    }

    public String of(Review review, List<DiagnosticChange> diagnostics) {
        List<String> blocks = new ArrayList<>();
        int moved = review.moves().size();
        if (moved > 0) {
            blocks.add("### Mail moves for " + moved + (moved == 1 ? " alias" : " aliases"));
            blocks.add(Markdown.items(
                    List.copyOf(peopleByMoves(review).entrySet()), MarkdownSummary::item, BYTES_FOR_PEOPLE));
        } else if (diagnostics.isEmpty() && !catchAllMoves) {
            blocks.add("No mail moves.");
        }
        blocks.addAll(caveats);
        if (!diagnostics.isEmpty()) {
            blocks.add("### The change affects " + diagnostics.size()
                    + (diagnostics.size() == 1 ? " diagnostic" : " diagnostics"));
            blocks.add("A mail server may deliver differently there.");
            blocks.add(Markdown.items(diagnostics, this::line, BYTES_FOR_DIAGNOSTICS));
        }
        return String.join("\n\n", blocks);
    }

    private static Map<Moves, List<Destination>> peopleByMoves(Review review) {
        Map<Boolean, List<DeliveryChange>> byEdited =
                review.moves().stream().collect(Collectors.partitioningBy(review::isEdited));
        Map<String, Person> people = new TreeMap<>();
        // Many aliases may have the same long list of moves.
        Map<Destination, Moves> known = new HashMap<>();
        Function<Destination, Moves> find = to -> movesOf(to, people);
        for (boolean edited : List.of(true, false)) {
            for (DeliveryChange change : byEdited.getOrDefault(edited, List.of())) {
                change.gained()
                        .forEach(to -> known.computeIfAbsent(to, find).gained().add(change.name()));
                change.lost()
                        .forEach(to -> known.computeIfAbsent(to, find).lost().add(change.name()));
            }
        }
        return people.values().stream()
                .collect(Collectors.groupingBy(
                        Person::moves, LinkedHashMap::new, Collectors.mapping(Person::to, Collectors.toList())));
    }

    private static Moves movesOf(Destination to, Map<String, Person> people) {
        return people.computeIfAbsent(
                        Text.identity(to), first -> new Person(to, new Moves(new ArrayList<>(), new ArrayList<>())))
                .moves();
    }

    private static String item(Map.Entry<Moves, List<Destination>> group) {
        String get = group.getValue().size() == 1 ? "gets " : "get ";
        return Markdown.words(group.getValue(), to -> to.kind() + " " + code(to.value()))
                + aliases("now " + get, group.getKey().gained())
                + aliases("no longer " + get, group.getKey().lost());
    }

    private static String aliases(String verb, List<String> names) {
        return names.isEmpty() ? "" : "\n  - " + verb + Markdown.words(names, Markdown::code);
    }

    private String line(DiagnosticChange change) {
        ShownDiagnostic found = ShownDiagnostic.of(change.diagnostic(), copies)
                .in(inRepository.of(change.diagnostic().file()));
        String effect = switch (change.effect()) {
            case BROUGHT, REPLACED -> "New ";
            case EDITED -> "Affected ";
            case ENDED -> "Ended ";
        };
        return effect + found.severity() + " at " + code(found.place()) + " (" + found.kind() + "): "
                + code(found.message());
    }
}
