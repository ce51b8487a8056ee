package org.aliasent.conformance.comparison;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.aliasent.AliasEnt;
import org.aliasent.Diagnostic;
import org.aliasent.conformance.isolation.Answer;
import org.aliasent.conformance.isolation.Sandbox;
import org.aliasent.conformance.isolation.Scratch;
import org.aliasent.reactive.Dialect;
import org.jspecify.annotations.Nullable;

/** Compares the library with getent on one file and one switch. */
public final class Comparison {

    private static final Pattern EXCEPTION = Pattern.compile("(?i)(#[ \\t]*aliasent):(?=[ \\t]*ignore)");
    private static final int KEYS_PER_RUN = 250;
    private static final int SHIFTS = 4;
    private static final Duration PATIENT = Duration.ofSeconds(10);
    /** For a run that is expected to hang. If it was only slow, the mended input is compared in its place. */
    private static final Duration IMPATIENT = Duration.ofMillis(300);

    private static final long SLOWEST_BYTES_PER_MILLI = 20_000;

    /** What all comparisons of one run share. */
    public record Resources(Sandbox sandbox, AliasesFactory factory, Scratch scratch, long seed) {}

    /** A readable diff for each difference, and the names of the defects of glibc that the input set off. */
    public record Result(List<String> differences, List<String> knownDefects) {}

    private final Resources resources;
    private final Path file;
    private final @Nullable Path nsswitch;
    private final boolean fileExists;
    private final String text;
    private final @Nullable String switchText;
    private final List<String> differences = new ArrayList<>();
    private final Set<String> knownDefects = new TreeSet<>();

    /** Either file may be missing. A null switch means "files". */
    public Comparison(Resources resources, Path file, @Nullable Path nsswitch) throws IOException {
        this.resources = resources;
        this.file = file;
        this.nsswitch = nsswitch;
        fileExists = Files.exists(file);
        text = fileExists ? Files.readString(file, ISO_8859_1) : "";
        switchText = nsswitch == null
                ? "aliases: files\n"
                : Files.exists(nsswitch) ? Files.readString(nsswitch, ISO_8859_1) : null;
    }

    /** {@code moreNames} are looked up as well as those that the listing shows. */
    public Result run(List<String> moreNames) throws IOException {
        Defects defects = new Defects(text);
        try (LibrarySide glibc = library(file, Dialect.GLIBC)) {
            List<AliasEnt> entries = glibc.entries();
            Answer ours = glibc.listing(entries);
            Answer theirs = getent(text, List.of(), ours, defects.causes().isEmpty() ? PATIENT : IMPATIENT);
            if (!theirs.equals(ours)) {
                explainListing(theirs, ours, entries, defects);
            }
            List<String> always = Stream.concat(moreNames.stream(), defects.longNames().stream())
                    .toList();
            compareLookups(glibc, Keys.choose(entries, always, text.length(), resources.seed()), entries, defects);
            checkInvariant(theirs);
        }
        return new Result(differences, List.copyOf(knownDefects));
    }

    /** A defect explains a difference only if its cause is in the input, and both sides agree once it is taken out. */
    private void explainListing(Answer first, Answer ours, List<AliasEnt> entries, Defects defects) throws IOException {
        Answer theirs = first;
        if (theirs.exitCode() == Answer.TIMED_OUT && !defects.causes().isEmpty()) {
            if (defects.causes().contains(Defects.EMPTY_MEMBER)) {
                knownDefects.add(Defects.EMPTY_MEMBER);
            }
            theirs = getent(
                    defects.withoutEmptyMembers(),
                    List.of(),
                    ours,
                    defects.longNames().isEmpty() ? PATIENT : IMPATIENT.multipliedBy(5));
        }
        if (theirs.equals(ours)) {
            return;
        }
        if (defects.longNames().isEmpty()) {
            differences.add(AnswerDiff.of("the listing", theirs, ours));
            return;
        }
        defects.causes().stream()
                .filter(cause -> !cause.equals(Defects.EMPTY_MEMBER))
                .forEach(knownDefects::add);
        try (LibrarySide mended = library(resources.scratch().write("mended", defects.withoutAny()), Dialect.GLIBC)) {
            List<AliasEnt> rest = mended.entries();
            Answer expected = mended.listing(rest);
            compare(
                    "the listing without its long lines",
                    getent(defects.withoutAny(), List.of(), expected, PATIENT),
                    expected);
            // Ties that back to the real file. The long entries themselves are compared by lookup.
            Set<String> longNames = new HashSet<>(defects.longNames());
            Predicate<AliasEnt> isShort = entry -> !longNames.contains(entry.name());
            compare(
                    "the listing of the short entries",
                    mended.listing(rest.stream().filter(isShort).toList()),
                    mended.listing(entries.stream().filter(isShort).toList()));
        }
    }

    private void compareLookups(LibrarySide glibc, List<String> keys, List<AliasEnt> entries, Defects defects)
            throws IOException {
        for (int from = 0; from < keys.size(); from += KEYS_PER_RUN) {
            List<String> some = keys.subList(from, Math.min(keys.size(), from + KEYS_PER_RUN));
            Answer ours = glibc.lookups(some);
            Answer theirs = getent(defects.withoutEmptyMembers(), some, ours, PATIENT);
            if (theirs.equals(ours)) {
                continue;
            }
            if (!defects.causes().contains(Defects.LONG_ENTRY) || !agreeWhenShifted(some, entries, defects)) {
                differences.add(AnswerDiff.of("lookups", theirs, ours));
                return;
            }
            knownDefects.add(Defects.LONG_ENTRY);
        }
    }

    /** A long entry that fills glibc's buffer exactly at the end of a line comes back cut short, with stray bytes. */
    private boolean agreeWhenShifted(List<String> keys, List<AliasEnt> entries, Defects defects) throws IOException {
        for (int shift = 1; shift <= SHIFTS; shift++) {
            String padding = "aliasent-padding" + "-".repeat(7 * shift);
            String shifted = defects.shiftedBy(padding);
            try (LibrarySide library = library(resources.scratch().write("shifted", shifted), Dialect.GLIBC)) {
                Answer ours = library.lookups(keys);
                if (getent(shifted, keys, ours, PATIENT).equals(ours)) {
                    return without(padding, library.entries()).equals(entries);
                }
            }
        }
        return false;
    }

    private static List<AliasEnt> without(String padding, List<AliasEnt> entries) {
        return entries.stream()
                .map(entry -> new AliasEnt(
                        entry.name(),
                        entry.members().stream()
                                .filter(member -> !member.equals(padding))
                                .toList(),
                        entry.local()))
                .filter(entry -> !entry.members().isEmpty())
                .toList();
    }

    /** STANDARD may differ from getent only where it gave a diagnostic, so the entries without one are compared. */
    private void checkInvariant(Answer theirs) throws IOException {
        List<Diagnostic> diagnostics;
        // An exception is no proof that glibc agrees. The change keeps each line's length.
        String text = EXCEPTION.matcher(this.text).replaceAll("$1-");
        Path file = text.equals(this.text) ? this.file : resources.scratch().write("unexcepted", text);
        try (LibrarySide standard = library(file, Dialect.STANDARD)) {
            Optional<List<Diagnostic>> found = standard.diagnostics();
            if (found.isEmpty() && fileExists) {
                return;
            }
            diagnostics = found.orElse(List.of());
            if (diagnostics.isEmpty()) {
                Answer ours = standard.listing(standard.entries());
                if (!stopsAtAnOutage(standard, file, theirs, ours)) {
                    compare("the STANDARD listing, which has no diagnostic", theirs, ours);
                }
                return;
            }
        }
        String rest = Undiagnosed.partOf(text, file, diagnostics);
        if (rest.isEmpty()) {
            return;
        }
        Path undiagnosed = resources.scratch().write("undiagnosed", rest);
        try (LibrarySide standard = library(undiagnosed, Dialect.STANDARD)) {
            if (standard.diagnostics().filter(List::isEmpty).isPresent()) {
                Answer ours = standard.listing(standard.entries());
                Answer ofRest = getent(
                        rest,
                        List.of(),
                        theirs.output().length() > ours.output().length() ? theirs : ours,
                        PATIENT);
                if (!stopsAtAnOutage(standard, undiagnosed, ofRest, ours)) {
                    compare("the STANDARD listing of the entries without a diagnostic", ofRest, ours);
                }
            }
        }
    }

    /** getent goes on past a service that is down. STANDARD must agree with it up to there, and then fail. */
    private boolean stopsAtAnOutage(LibrarySide standard, Path input, Answer theirs, Answer ours) {
        return nsswitch != null
                && !theirs.equals(ours)
                && theirs.output().startsWith(ours.output())
                && standard.listingFails()
                && LibrarySide.hasOutage(resources.factory(), input, nsswitch);
    }

    private void compare(String what, Answer theirs, Answer ours) {
        if (!theirs.equals(ours)) {
            differences.add(AnswerDiff.of(what, theirs, ours));
        }
    }

    private Answer getent(String input, List<String> keys, Answer expected, Duration limit) throws IOException {
        resources.sandbox().install(fileExists ? input : null, switchText);
        List<String> arguments = new ArrayList<>(keys.isEmpty() ? List.of("aliases") : List.of("aliases", "--"));
        arguments.addAll(keys);
        long bytesToScan = (long) input.length() * Math.max(1, keys.size())
                + expected.output().length();
        return resources
                .sandbox()
                .run(
                        arguments,
                        limit.plusMillis(bytesToScan / SLOWEST_BYTES_PER_MILLI),
                        expected.output().length());
    }

    private LibrarySide library(Path input, Dialect dialect) {
        return new LibrarySide(resources.factory(), input, nsswitch, dialect);
    }
}
