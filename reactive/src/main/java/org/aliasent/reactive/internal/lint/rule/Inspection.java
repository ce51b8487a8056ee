package org.aliasent.reactive.internal.lint.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.internal.parser.diagnostics.Finding;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.syntax.Member;
import org.aliasent.reactive.internal.parser.syntax.Node;
import org.aliasent.reactive.internal.parser.syntax.Row;
import org.aliasent.reactive.internal.parser.syntax.Tree;
import org.aliasent.reactive.internal.threads.BlockingCall;

/** Shows the nodes of a tree to the rules. */
public final class Inspection {

    /** The order in which rules see a node. */
    public enum Stage {
        /** The parser's own findings on a line, which need no rule. */
        PARSER,
        /** Blanks, commas, comments and line breaks. */
        LAYOUT,
        /** How a name or member is written. A member that has drawn a warning skips the rest of this stage. */
        SPELLING,
        /** Where a member leads. */
        ROUTES,
        /** The parser's findings on an include or a whole alias. */
        ALIAS
    }

    /** The parser finds these kinds only after a line's members, so they are listed after the members' faults. */
    private static final Set<Kind> AFTER_MEMBERS =
            Set.of(Problem.UNREADABLE_INCLUDE, Problem.LARGE_INCLUDE, Problem.LONG_ENTRY, Problem.NO_MEMBERS);

    record Step<T>(Rule rule, Stage stage, BiConsumer<T, RuleContext> hook) {}

    private final List<Step<Row>> ofRows = new ArrayList<>();
    private final List<Step<Node>> ofNames = new ArrayList<>();
    private final List<Step<Member>> ofMembers = new ArrayList<>();
    private final List<Step<Member>> ofOrdinaryMembers = new ArrayList<>();
    private final List<Step<Node>> ofSeparators = new ArrayList<>();

    private final List<Rule.OnTidyAlias> ofTidyAliases = new ArrayList<>();

    public Inspection(List<Rule> layout, List<Rule> spelling, List<Rule> routes) {
        layout.forEach(rule -> add(rule, Stage.LAYOUT));
        spelling.forEach(rule -> add(rule, Stage.SPELLING));
        routes.forEach(rule -> add(rule, Stage.ROUTES));
    }

    private void add(Rule rule, Stage stage) {
        if (rule instanceof Rule.OnTidyAlias test) {
            ofTidyAliases.add(test);
        }
        if (rule instanceof Rule.OnRow step) {
            ofRows.add(new Step<>(rule, stage, step::onRow));
        }
        if (rule instanceof Rule.OnName step) {
            ofNames.add(new Step<>(rule, stage, step::onName));
        }
        if (rule instanceof Rule.OnMember step) {
            ofMembers.add(new Step<>(rule, stage, step::onMember));
            if (!(rule instanceof Rule.OnUnusualMember)) {
                ofOrdinaryMembers.add(new Step<>(rule, stage, step::onMember));
            }
        }
        if (rule instanceof Rule.OnSeparator step) {
            ofSeparators.add(new Step<>(rule, stage, step::onSeparator));
        }
    }

    /** Whether a rule may find fault with an alias whose layout is faultless. */
    public boolean mayReport(int alias, AliasEnt entry, LintedDatabase database) {
        for (String member : entry.members()) {
            if (!PortableForm.isOrdinary(member)) {
                return true;
            }
        }
        for (Rule.OnTidyAlias rule : ofTidyAliases) {
            if (rule.mayReport(alias, entry, database)) {
                return true;
            }
        }
        return !PortableForm.isOrdinary(entry.name());
    }

    /** Runs the rules over the tree, and returns its faults for all programs. */
    public List<Fault> of(Tree tree, LintedAlias alias) {
        RuleContext context = new RuleContext(tree, alias);
        for (Row row : tree.rows()) {
            BlockingCall.stopIfCancelled();
            addFindings(row, false, context);
            show(row, ofRows, context);
            for (Node node : row.nodes) {
                switch (node.type) {
                    case NAME -> show(node, ofNames, context);
                    case MEMBER -> {
                        Member member = Objects.requireNonNull(node.member);
                        show(member, PortableForm.isOrdinary(member.text) ? ofOrdinaryMembers : ofMembers, context);
                    }
                    case COMMA, BACKSLASH, COMMENT -> show(node, ofSeparators, context);
                    default -> {}
                }
            }
        }
        tree.rows().forEach(row -> addFindings(row, true, context));
        return context.faults;
    }

    private static void addFindings(Row row, boolean afterMembers, RuleContext context) {
        for (int at = 0; at < row.findings.size(); at++) {
            Finding found = row.findings.get(at);
            if (AFTER_MEMBERS.contains(found.kind()) == afterMembers) {
                context.add(found.kind(), afterMembers ? Stage.ALIAS : Stage.PARSER, row, null, found.message());
            }
        }
    }

    private static <T> void show(T subject, List<Step<T>> steps, RuleContext context) {
        for (int at = 0; at < steps.size(); at++) {
            Step<T> step = steps.get(at);
            if (!(step.stage() == Stage.SPELLING && subject instanceof Member member && context.isMistaken(member))) {
                context.step = step;
                step.hook().accept(subject, context);
            }
        }
    }
}
