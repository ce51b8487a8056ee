package org.aliasent.reactive.internal.lint.repair;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.aliasent.reactive.internal.lint.rule.Edits;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.Inspection;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.lint.shapes.CommandEnds;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.jspecify.annotations.Nullable;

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

    /** A spelling, and what it would cost; that is empty if it keeps the destination and all text, and ends every fault. */
    private record Spelling(String text, String cost) {}

    private final Trials trials;
    private final List<Rule.Survey> surveys;

    public Advisor(Trials trials, List<Rule.Survey> surveys) {
        this.trials = trials;
        this.surveys = surveys;
    }

    /** Completes the fault's advice. It is firm only if {@code isRepaired}, and loses nothing. */
    public void advise(Fault fault, boolean isRepaired) {
        if (fault.edits != null && isRepaired) {
            fault.message.advise(fault.step);
        }
        find(fault).ifPresent(found -> {
            boolean isFirm = isRepaired && fault.respells && found.cost().isEmpty();
            fault.message.advise((isFirm ? "" : found.cost() + "perhaps ") + "write: " + found.text());
        });
    }

    /** Adds the fault's fix to the edits, or its spelling if that loses nothing. */
    void edit(Fault fault, Edits edits) {
        Member member = fault.member;
        if (fault.edits != null) {
            fault.edits.accept(edits);
        } else if (fault.respells && member != null) {
            find(fault).filter(found -> found.cost().isEmpty()).ifPresent(found -> edits.replace(member, found.text()));
        }
    }

    private Optional<Spelling> find(Fault fault) {
        Member member = fault.member;
        if (member == null
                || member.text.length() > PortableForm.LONGEST_CHECKED
                || fault.spellings.isEmpty()
                || CommandEnds.mayGoOn(member)
                || (!member.isCommandOrFile()
                        && WORDS_AT_A_QUOTE.matcher(member.text).find())) {
            return Optional.empty();
        }
        for (String text : fault.spellings) {
            boolean isWhole = keepsText(member.text, text);
            boolean mayShow = !text.equals(member.text)
                    && Excerpt.isCopyable(text)
                    && (isWhole || !LITERAL_BACKSLASH.matcher(member.text).find());
            Trials.Trial alone = mayShow ? readAlone(text, member, fault.context) : null;
            if (alone == null || !fitsItsEntry(text, member, fault.context)) {
                continue;
            }
            List<Member> read = alone.members();
            if (read.size() == 1 && read.get(0).destination().equals(member.destination())) {
                String left =
                        alone.faults().stream().anyMatch(Advisor::isCutByGlibc) ? "glibc still cuts it, but " : "";
                return Optional.of(new Spelling(text, isWhole ? left : "this drops some text, but "));
            }
            if (read.stream()
                    .noneMatch(guess -> surveys.stream().anyMatch(rule -> rule.objectsTo(guess, fault.context)))) {
                return Optional.of(new Spelling(text, "this changes who gets mail, but "));
            }
        }
        return Optional.empty();
    }

    /** Parses a spelling. Gives null if the spelling has a fault of its own or leads to a new one. */
    private Trials.@Nullable Trial readAlone(String spelling, Member member, RuleContext context) {
        Trials.Trial alone = trials.read(
                (context.included ? "" : "a: ") + new String(spelling.getBytes(UTF_8), ISO_8859_1), "", context);
        Predicate<Fault> isHarmless = left -> left.member == null
                ? left.stage == Inspection.Stage.SPELLING || left.stage == Inspection.Stage.ROUTES
                : (left.stage == Inspection.Stage.ROUTES || isCutByGlibc(left))
                        && context.hasReported(member, left.kind);
        return alone != null
                        && !alone.members().isEmpty()
                        && alone.faults().stream().allMatch(isHarmless)
                ? alone
                : null;
    }

    /** No spelling hides a ',' or '#' from glibc, but that is no reason to keep one from the mail servers. */
    private static boolean isCutByGlibc(Fault fault) {
        return fault.kind.equals(Problem.PROTECTED_SEPARATOR.kind());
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
        return before != null && after != null && after.isNoWorseThan(before);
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
