package org.aliasent.reactive.internal.lint.portability;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.expansion.ExpansionRules;
import org.aliasent.reactive.internal.expansion.NameSearch;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.MemberListener;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;

/** Holds each name and member against the portable form, and reports those outside it. */
public final class PortabilityChecks implements MemberListener {

    /** Most members. None of the rules is about them, and trying each rule would take ten times as long. */
    private static final Pattern ORDINARY =
            Pattern.compile("(?=.{1,63}\\z)\\w++(?:[.-]\\w++)*+(?:@(?!localhost)(?:[a-z0-9]++[.-])++(?!uucp)[a-z]++)?");

    private record AliasLine(Path file, int line) {}

    private final ExpansionRules rules;
    private final MemberForm form;
    private final Map<AliasLine, Integer> includeDepths = new HashMap<>();
    private String foldedName = "";
    private AliasLine alias = new AliasLine(Path.of(""), 0);
    private int membersSeen;

    public PortabilityChecks(ExpansionRules rules) {
        this.rules = rules;
        this.form = new MemberForm(rules);
    }

    /** How deep the includes of the alias on that line nest; 0 if it has none. */
    public int includeDepth(Path file, int line) {
        return includeDepths.getOrDefault(new AliasLine(file, line), 0);
    }

    @Override
    public void onName(String name, Line line) {
        foldedName = AsciiCase.fold(name);
        alias = new AliasLine(line.file, line.number);
        membersSeen = 0;
        List<Misreading> found = new ArrayList<>(MemberForm.ofLength(name, true));
        found.addAll(NameForm.misreadings(name));
        if (rules.baseName(name) != null) {
            found.add(Misreading.of(
                    Problem.ADDRESS_EXTENSION,
                    "Exim drops an extension before it looks a name up, and so never finds this one",
                    EXIM));
        }
        for (Misreading each : found) {
            line.report(
                    line.number,
                    each.problem(),
                    each.servers(),
                    () -> "the name " + Excerpt.quoted(name) + ": " + each.effect()
                            + "; it has no portable spelling, so "
                            + (each.problem() == Problem.ADDRESS_AS_NAME
                                    ? "use the part before the '@' if the domain is local"
                                    : "choose another"));
        }
    }

    @Override
    public void onMember(String member, Line line, int lineNumber, int includeDepth) {
        membersSeen++;
        if (includeDepth == 0 && ORDINARY.matcher(member).matches()) {
            return;
        }
        Destination destination = Members.classify(member);
        if (destination instanceof Destination.Include) {
            includeDepths.merge(alias, includeDepth + 1, Math::max);
        }
        if (member.length() <= MemberForm.LONGEST_CHECKED && MemberChecks.isMistaken(member, destination)) {
            return;
        }
        if (isBadAddress(destination)) {
            line.report(
                    lineNumber,
                    Problem.BAD_ADDRESS,
                    () -> Excerpt.quoted(member)
                            + " is no mail address; write one '@' with a name before it and a domain after it");
            return;
        }
        boolean included = includeDepth > 0;
        for (Misreading each : form.misreadings(member, destination, membersSeen == 1)) {
            line.report(
                    lineNumber,
                    each.problem(),
                    each.servers(),
                    () -> Excerpt.quoted(member) + ": " + each.effect() + "; "
                            + form.advice(member, destination, included));
        }
        if (included && !MemberForm.isSpecial(member, destination)) {
            checkIncluded(member, destination, line, lineNumber);
        }
        if (isUndeclaredLocalhost(destination)) {
            line.report(
                    lineNumber,
                    Problem.LOCALHOST_ADDRESS,
                    () -> "Postfix, Exim and Sendmail deliver " + Excerpt.quoted(member)
                            + " here, but localhost is not among the localDomains; add it there, or leave out @localhost");
        }
    }

    private static boolean isBadAddress(Destination destination) {
        return destination instanceof Destination.Address address
                && address.address().length() <= MemberForm.LONGEST_CHECKED
                && !RecipientForm.isAddress(address.address());
    }

    private boolean isUndeclaredLocalhost(Destination destination) {
        return destination instanceof Destination.Address address
                && ExpansionRules.domain(address.address()).endsWith("@localhost")
                && rules.localName(address.address()) == null;
    }

    private void checkIncluded(String member, Destination destination, Line line, int lineNumber) {
        if (MemberForm.isCommandOrFile(destination)) {
            line.report(
                    lineNumber,
                    Problem.INCLUDED_COMMAND,
                    () -> "Postfix refuses a command or a file in an included file; move " + Excerpt.quoted(member)
                            + " to the alias");
        } else if (namesItsOwnAlias(destination)) {
            line.report(
                    lineNumber,
                    Problem.FORWARDED_SELF,
                    () -> "Postfix forwards included members, so " + Excerpt.quoted(member)
                            + " comes back to its own alias as a loop; move it to the alias");
        }
    }

    private boolean namesItsOwnAlias(Destination member) {
        Destination unescaped =
                member instanceof Destination.LocalUser user ? new Destination.LocalUser(user.name()) : member;
        return NameSearch.ofMember(unescaped, rules).names().stream()
                .map(AsciiCase::fold)
                .anyMatch(foldedName::equals);
    }
}
