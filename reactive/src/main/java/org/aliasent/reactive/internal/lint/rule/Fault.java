package org.aliasent.reactive.internal.lint.rule;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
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
    private final Message message;

    public Set<Program> misreaders;

    /** Servers that misread the lines around the fault, and so may deliver differently once it is mended. */
    public Set<Program> alsoMoves = Set.of();

    public String advice = "";
    public @Nullable Consumer<Edits> edits;

    /** Other ways to write the member, best first. None is shown or used before it has been read again. */
    public List<String> spellings = List.of();

    /** The words that the advice puts before a spelling. */
    public String caveat = "";

    /** Whether a spelling that keeps the destination and all text may go into a patch. */
    public boolean respells;

    public boolean isGuess;

    /** Whether later faults with the same message are mended with the first, but not shown. */
    public boolean oncePerFile;

    Fault(Kind rule, Inspection.Stage stage, RuleContext context, Row row, @Nullable Member member, Message message) {
        this.kind = rule.kind();
        this.rule = rule;
        this.stage = stage;
        this.context = context;
        this.row = row;
        this.member = member;
        this.message = message;
        misreaders = message.programs();
    }

    /** Sets the programs that the fault is about, in place of those that its message names. */
    public Fault misreadBy(Set<Program> programs) {
        misreaders = programs;
        return this;
    }

    /** Sets the advice, which is given unless a spelling can be shown. */
    public Fault advise(String text) {
        advice = text;
        return this;
    }

    /** Sets the edits that end the fault. They are offered only once their result has been read again. */
    public Fault fix(Consumer<Edits> how) {
        edits = how;
        return this;
    }

    public Fault suggest(String... others) {
        spellings = List.of(others);
        return this;
    }

    /** With a {@code choice} from {@link Ambiguities}, that becomes the advice, and nothing is repaired or suggested. */
    public Fault unless(@Nullable String choice) {
        if (choice != null) {
            isGuess = true;
            edits = null;
            respells = false;
            return suggest().advise(choice);
        }
        return this;
    }

    /** The message without its advice. */
    public String message() {
        return message.text();
    }
}
