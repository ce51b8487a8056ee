package org.aliasent.reactive.internal.lint.spelling;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.GLIBC;

import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.lint.rule.Fault;
import org.aliasent.reactive.internal.lint.rule.PortableForm;
import org.aliasent.reactive.internal.lint.rule.Rule;
import org.aliasent.reactive.internal.lint.rule.RuleContext;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.syntax.Member;

/** An include that is not written {@code :include:PATH}. */
public final class IncludeSpelling extends Rule.Note implements Rule.OnUnusualMember {

    @Override
    public void onMember(Member member, RuleContext context) {
        if (member.destination() instanceof Destination.Include include
                && !member.text.equals(PortableForm.plainest(include))) {
            Set<Program> programs =
                    member.text.matches(":include:[^\"]*|\":include:[^\"]*\"") ? Set.of(GLIBC) : Set.of(GLIBC, EXIM);
            Fault fault = context.report(member, Message.by(programs, "cannot follow {}", member.text))
                    .suggest(PortableForm.plainest(include))
                    .perhaps("write :include:/path in lower case, with an absolute path that needs no quotes");
            fault.respells = context.tree.members().stream().noneMatch(other -> isCaseVariant(other, include));
        }
    }

    /** Postfix would then read only one of the two. */
    private static boolean isCaseVariant(Member other, Destination.Include include) {
        return other.destination() instanceof Destination.Include twin
                && twin.path().equalsIgnoreCase(include.path())
                && !twin.equals(include);
    }
}
