package org.aliasent.reactive.internal.lint.rule;

import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.expansion.graph.Link;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/**
 * One kind of diagnostic: its test, its message and its fix. The class's name is the kind, so never rename one. A rule
 * implements the steps that it needs. It also sees trial repairs, so only a {@link Survey} may remember nodes.
 */
public abstract class Rule implements Kind {

    /** Probably a mistake. */
    public abstract static class Warning extends Rule {}

    /** Fine here, but the programs of its message read it differently. If the servers that count do, it is a warning. */
    public abstract static class Note extends Rule {}

    /** A step that sees each line, before its nodes. */
    public interface OnRow {
        void onRow(Row row, RuleContext context);
    }

    public interface OnName {
        void onName(Node name, RuleContext context);
    }

    public interface OnMember {
        void onMember(Member member, RuleContext context);
    }

    /** A step that skips the members that {@linkplain PortableForm#isOrdinary are ordinary}, to save time. */
    public interface OnUnusualMember extends OnMember {}

    /** A step that sees each comma, final backslash and comment. */
    public interface OnSeparator {
        void onSeparator(Node separator, RuleContext context);
    }

    /**
     * For a rule that can find fault with a tidy alias: one whose layout is faultless, and whose name and members are
     * {@linkplain PortableForm#isOrdinary ordinary}. No rule sees such an alias unless one of these asks for it.
     */
    public interface OnTidyAlias {
        boolean mayReport(int alias, AliasEnt entry, LintedDatabase database);
    }

    /** The steps of a rule about several aliases at once. Such a rule sees no trial repairs. */
    public interface Survey {
        /** Sees each member that is in effect, before the first tree is read. */
        default void onLink(Link link, LintedDatabase database) {}

        /** Sees a loop of {@code length} aliases: each leads to the next, and the last to the first. */
        default void onLoop(IntUnaryOperator aliasAt, int length, LintedDatabase database) {}

        default void atEnd(LintedDatabase database) {}

        /** Whether this rule would report a member that advice is about to suggest. */
        default boolean objectsTo(Member guess, RuleContext context) {
            return false;
        }
    }

    private static final Pattern WORD_START = Pattern.compile("\\B(?=[A-Z])");

    private final String kind =
            AsciiCase.fold(WORD_START.matcher(getClass().getSimpleName()).replaceAll("-"));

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
