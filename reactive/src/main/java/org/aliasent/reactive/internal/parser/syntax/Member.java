package org.aliasent.reactive.internal.parser.syntax;

import java.util.List;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.Members;
import org.jspecify.annotations.Nullable;

/** A member, with a node for each line that it stands on. */
public final class Member {

    public enum Form {
        /** A refusal, or a member that {@code MemberScanner} passes over. It has none of the parser's mistakes. */
        WELL_FORMED,
        TEXT,
        /** A piece of a member whose quote never closed. */
        UNBALANCED,
        /** Lines that lack a comma between them, so that the first became a display name. */
        RUN_TOGETHER
    }

    /** The member as an {@code AliasEnt} has it: on one line, and with its quotes. */
    public final String text;

    public final Form form;
    public final List<Node> parts;

    /** The first member since the last comma. It is this one unless a comma is missing. */
    public Member lead = this;

    private @Nullable Destination destination;

    Member(String text, Form form, List<Node> parts) {
        this.text = text;
        this.form = form;
        this.parts = parts;
    }

    public Node first() {
        return parts.get(0);
    }

    public Node last() {
        return parts.get(parts.size() - 1);
    }

    public Row row() {
        return first().row;
    }

    public Destination destination() {
        if (destination == null) {
            destination = Members.classify(text);
        }
        return destination;
    }

    /** The message that lookups and listings log about this member, if it is of that kind; or else null. */
    public @Nullable Message mistake(Problem problem) {
        Finding mistake = form == Form.WELL_FORMED ? null : MemberChecks.mistake(text, destination());
        return mistake != null && mistake.kind() == problem ? mistake.message() : null;
    }

    /** Whether the member is a refusal, {@code :blackhole:} or {@code :unknown:}. */
    public boolean isSpecial() {
        return destination() instanceof Destination.Reject || Members.isBlackhole(text) || Members.isUnknown(text);
    }

    public boolean isCommandOrFile() {
        return (destination() instanceof Destination.Command || destination() instanceof Destination.File)
                && !isSpecial();
    }
}
