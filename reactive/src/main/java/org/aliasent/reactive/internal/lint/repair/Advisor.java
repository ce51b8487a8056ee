package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Ambiguities;
import org.aliasent.reactive.internal.lint.rule.Edits;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** Finds a spelling for a member that is right when it is read again, in its entry and in the database. Blocks. */
public final class Advisor {

    /** A longer alias already has the note for its length, so a new spelling cannot cause that note. */
    private static final int LONGEST_TRIED = 2048;

    /** If an alias's only member ends before this offset, no spelling can make the alias too long. */
    private static final int SURELY_SHORT = 256;

    /** A backslash as in {@code ACME\jo}, where it was hardly meant as quoting. */
    private static final Pattern LITERAL_BACKSLASH = Pattern.compile("[^\\\\\"<\\s]\\\\\\w");

    /** Words that meet at a quote, as in {@code "ann""bob"}, which may be two members. */
    private static final Pattern WORDS_AT_A_QUOTE = Pattern.compile("\\w\"++\\w");

    /** A spelling, and the warning to put before it; that is empty if it keeps the destination and all text. */
    private record Spelling(String text, String doubt) {}

    private final Trials trials;
    private final List<Rule.Survey> surveys;

    public Advisor(Trials trials, List<Rule.Survey> surveys) {
        this.trials = trials;
        this.surveys = surveys;
    }

    /** The fault's message and advice. The advice says "perhaps" if following it would lose anything. */
    public String message(Fault fault) {
        String advice = find(fault)
                .map(found -> (found.doubt().isEmpty() ? fault.caveat : found.doubt()) + "write: " + found.text())
                .orElse(fault.advice);
        return advice.isEmpty() ? fault.message() : fault.message() + "; " + advice;
    }

    /** Adds the fault's fix to the edits, or its spelling if that loses nothing. */
    void edit(Fault fault, Edits edits) {
        Member member = fault.member;
        if (fault.edits != null) {
            fault.edits.accept(edits);
        } else if (fault.respells && member != null) {
            find(fault)
                    .filter(found -> found.doubt().isEmpty())
                    .ifPresent(found -> edits.replace(member, found.text()));
        }
    }

    private Optional<Spelling> find(Fault fault) {
        Member member = fault.member;
        if (member == null
                || member.text.length() > PortableForm.LONGEST_CHECKED
                || Ambiguities.ofExtent(member) != null
                || (!member.isCommandOrFile()
                        && WORDS_AT_A_QUOTE.matcher(member.text).find())) {
            return Optional.empty();
        }
        for (String text : fault.spellings) {
            boolean isWhole = keepsText(member.text, text);
            boolean mayShow = !text.equals(member.text)
                    && Excerpt.isCopyable(text)
                    && (isWhole || !LITERAL_BACKSLASH.matcher(member.text).find());
            List<Member> read = mayShow ? readAlone(text, member, fault.context) : List.of();
            if (read.isEmpty() || !fitsItsEntry(text, member, fault.context)) {
                continue;
            }
            if (read.size() == 1 && read.get(0).destination().equals(member.destination())) {
                return Optional.of(new Spelling(text, isWhole ? "" : "this drops some text, but perhaps "));
            }
            if (read.stream()
                    .noneMatch(guess -> surveys.stream().anyMatch(rule -> rule.objectsTo(guess, fault.context)))) {
                return Optional.of(new Spelling(text, "this changes who gets mail, but perhaps "));
            }
        }
        return Optional.empty();
    }

    /** Parses a spelling into members. Gives none if the spelling has a fault of its own or leads to a new one. */
    private List<Member> readAlone(String spelling, Member member, RuleContext context) {
        Trials.Trial alone = trials.read(
                (context.included ? "" : "a: ") + new String(spelling.getBytes(UTF_8), ISO_8859_1), "", context);
        Predicate<Fault> isHarmless = left -> left.member == null
                ? left.stage == Inspection.Stage.SPELLING || left.stage == Inspection.Stage.ROUTES
                : left.stage == Inspection.Stage.ROUTES && context.hasReported(member, left.kind);
        return alone != null && alone.faults().stream().allMatch(isHarmless) ? alone.members() : List.of();
    }

    private boolean fitsItsEntry(String spelling, Member member, RuleContext context) {
        List<Member> all = context.tree.members();
        int length = all.get(all.size() - 1).last().row.end().to();
        if (length > LONGEST_TRIED || (all.size() == 1 && length < SURELY_SHORT)) {
            return true;
        }
        Edits edits = new Edits(context.tree);
        edits.replace(member, spelling);
        Trials.Trial before = trials.read(context.tree.source(), "", context);
        Trials.Trial after = trials.read(edits.apply(), "", context);
        return before != null && after != null && after.isBetterThan(before);
    }

    /** Whether the spelling has each character of the member, in order, but for quoting, blanks and a leading backslash. */
    private static boolean keepsText(String member, String spelling) {
        String kept = AsciiCase.fold(spelling);
        int at = 0;
        for (char c : AsciiCase.fold(member).toCharArray()) {
            if ("\"<> \t\u00a0".indexOf(c) < 0 && !(c == '\\' && at == 0)) {
                at = kept.indexOf(c, at) + 1;
                if (at == 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
