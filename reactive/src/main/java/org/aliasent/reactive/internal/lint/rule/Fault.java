package org.aliasent.reactive.internal.lint.rule;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.jspecify.annotations.Nullable;

/** A diagnostic with its fix. The rule that reports it adds the advice and the fix by chained calls. */
public final class Fault {

    public final String kind;
    public final Kind rule;
    public final Inspection.Stage stage;
    public final RuleContext context;
    public final Row row;
    public final @Nullable Member member;
    public final Message message;

    /** Servers that misread the lines around the fault, and so may deliver differently once it is mended. */
    public Set<Program> alsoMoves = Set.of();

    public @Nullable Consumer<Edits> edits;

    /** What {@link #edits} do, in words. It is given firmly only if the alias's repair has them. */
    public String step = "";

    /** The members that the edits make of this one, if they split it. */
    public List<String> parts = List.of();

    /** Other ways to write the member, best first. None is shown or used before it has been read again. */
    public List<String> spellings = List.of();

    /** Whether a spelling that keeps the destination and all text may go into a patch. */
    public boolean respells;

    /** Whether the fault is in how the file was saved. It is mended whatever else is wrong with its alias. */
    public boolean isOfTheFile;

    /** Whether later faults with the same message are mended with the first, but not shown. */
    public boolean oncePerFile;

    private boolean isDoubted;

    Fault(Kind rule, Inspection.Stage stage, RuleContext context, Row row, @Nullable Member member, Message message) {
        this.kind = rule.kind();
        this.rule = rule;
        this.stage = stage;
        this.context = context;
        this.row = row;
        this.member = member;
        this.message = message;
    }

    /** Sets the advice, which is given unless a spelling can be shown. */
    public Fault perhaps(String guess) {
        message.perhaps(guess);
        return this;
    }

    /** Sets advice that is a guess at where a member or the alias ends. Nothing else in the alias is then mended. */
    public Fault doubt(String guess) {
        isDoubted = true;
        return perhaps(guess);
    }

    /** Sets the edits that end the fault. Only a text of a repairable shape may have them. */
    public Fault fix(String inWords, Consumer<Edits> how) {
        step = inWords;
        edits = how;
        return perhaps(inWords);
    }

    public Fault suggest(String... others) {
        spellings = List.of(others);
        return this;
    }

    public boolean hasFix() {
        return edits != null || respells;
    }

    /** Whether the fault is in how its line is written, and not in where a member leads or in the alias as a whole. */
    public boolean isInTheText() {
        return stage != Inspection.Stage.ROUTES && stage != Inspection.Stage.ALIAS;
    }

    /** Whether the fault leaves in doubt what the alias's members are. */
    public boolean isDoubt() {
        return isDoubted || (!hasFix() && isInTheText() && (rule.isWarning() || stage == Inspection.Stage.LAYOUT));
    }
}
