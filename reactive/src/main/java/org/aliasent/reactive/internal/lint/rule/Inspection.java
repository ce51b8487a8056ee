package org.aliasent.reactive.internal.lint.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.threads.Task;

/** Shows the nodes of a tree to the rules. */
public final class Inspection {

    /** The order in which rules see a node. */
    public enum Stage {
        /** No rule: what reading alone can tell. */
        PARSER,
        /** Blanks, commas, comments and line breaks. */
        LAYOUT,
        /** How a name or member is written. A member that has drawn a warning is shown to no more of these. */
        SPELLING,
        /** Where a member leads. */
        ROUTES
    }

    /** The parser knows these only once it has read the line's members, so they follow those. */
    private static final Set<Kind> AFTER_MEMBERS =
            Set.of(Problem.UNREADABLE_INCLUDE, Problem.LARGE_INCLUDE, Problem.LONG_ENTRY, Problem.NO_MEMBERS);

    record Step(Rule rule, Stage stage) {}

    private final List<Step> steps = new ArrayList<>();

    public Inspection(List<Rule> layout, List<Rule> spelling, List<Rule> routes) {
        layout.forEach(rule -> steps.add(new Step(rule, Stage.LAYOUT)));
        spelling.forEach(rule -> steps.add(new Step(rule, Stage.SPELLING)));
        routes.forEach(rule -> steps.add(new Step(rule, Stage.ROUTES)));
    }

    public Stream<String> kinds() {
        return steps.stream().map(step -> step.rule().kind());
    }

    /** The faults for all programs. The trees of includes are left to the caller. */
    public List<Fault> of(Tree tree, Alias alias) {
        Context context = new Context(tree, alias);
        for (Row row : tree.rows()) {
            Task.stopIfCancelled();
            addFindings(row, false, context);
            show(row, Rule::onRow, context);
            for (Node node : row.nodes) {
                switch (node.type) {
                    case NAME -> show(node, Rule::onName, context);
                    case MEMBER -> show(Objects.requireNonNull(node.member), Rule::onMember, context);
                    case COMMA, BACKSLASH, COMMENT -> show(node, Rule::onSeparator, context);
                    default -> {}
                }
            }
        }
        tree.rows().forEach(row -> addFindings(row, true, context));
        return context.faults;
    }

    private static void addFindings(Row row, boolean afterMembers, Context context) {
        context.step = null;
        for (Finding found : row.findings) {
            if (AFTER_MEMBERS.contains(found.kind()) == afterMembers) {
                context.add(found.kind(), row, null, new Message(found.message(), List.of()))
                        .misreadBy(found.misreaders());
            }
        }
    }

    private interface Hook<T> {
        void call(Rule rule, T subject, Context context);
    }

    private <T> void show(T subject, Hook<T> hook, Context context) {
        for (Step step : steps) {
            if (!(step.stage() == Stage.SPELLING && subject instanceof Member member && context.isMistaken(member))) {
                context.step = step;
                hook.call(step.rule(), subject, context);
            }
        }
    }
}
