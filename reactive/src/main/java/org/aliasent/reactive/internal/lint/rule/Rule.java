package org.aliasent.reactive.internal.lint.rule;

import java.util.function.IntUnaryOperator;
import org.aliasent.reactive.internal.expansion.Link;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/**
 * One kind of diagnostic: its test, its message and its fix. The class's name is the kind, so it never changes. A rule
 * implements the steps that it needs. It also reads the trials of repairs, so only a {@link Survey} may remember nodes.
 */
public abstract class Rule implements Kind {

    /** Probably a mistake. */
    public abstract static class Warning extends Rule {}

    /** Fine here, but the programs that the message names read it differently. */
    public abstract static class Note extends Rule {}

    /** For each line, before its nodes. */
    public interface OnRow {
        void onRow(Row row, Context context);
    }

    public interface OnName {
        void onName(Node name, Context context);
    }

    public interface OnMember {
        void onMember(Member member, Context context);
    }

    /** For a rule that can find no fault with a member that {@linkplain Forms#isOrdinary is ordinary}, and saves the time. */
    public interface OnUnusualMember extends OnMember {}

    /** For each comma, final backslash and comment. */
    public interface OnSeparator {
        void onSeparator(Node separator, Context context);
    }

    /** For a rule about several aliases at once. It reads no trials. */
    public interface Survey {
        /** For each member that is in effect, before the first tree. */
        default void onLink(Link link, Checked database) {}

        /** The last of so many aliases, each of which leads to the next, leads back to the first. */
        default void onLoop(IntUnaryOperator aliasAt, int length, Checked database) {}

        default void atEnd(Checked database) {}

        /** Whether it would report a member that is only a guess at what was meant. */
        default boolean objectsTo(Member guess, Context context) {
            return false;
        }
    }

    private final String kind = AsciiCase.fold(getClass().getSimpleName().replaceAll("\\B(?=[A-Z])", "-"));

    private Rule() {}

    @Override
    public final String kind() {
        return kind;
    }

    @Override
    public final boolean isWarning() {
        return this instanceof Warning;
    }
}
