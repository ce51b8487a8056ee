package org.aliasent.reactive.internal.lint.checks;

import static org.aliasent.reactive.internal.parser.diagnostics.Program.EXIM;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.POSTFIX;
import static org.aliasent.reactive.internal.parser.diagnostics.Program.SENDMAIL;

import java.util.EnumSet;
import java.util.Set;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.members.Members;
import org.aliasent.reactive.internal.parser.text.AsciiCase;
import org.aliasent.reactive.internal.store.index.Place;
import org.jspecify.annotations.Nullable;

/** Notes the local members that a mail server reads differently because of the other aliases in the file. */
final class LocalMemberChecks {

    private static final Set<String> DISCARDED_BY_POSTFIX = Set.of("postmaster", "mailer-daemon", "double-bounce");

    private final AliasGraph graph;
    private final Findings findings;

    LocalMemberChecks(AliasGraph graph, Findings findings) {
        this.graph = graph;
        this.findings = findings;
    }

    void run() {
        graph.forEachAlias(alias -> {
            // What :unknown: stands for has its own note.
            if (!alias.entry().members().stream().allMatch(Members::isUnknown)) {
                graph.membersOf(alias).forEachRemaining(member -> check(alias, member));
            }
        });
    }

    private void check(Place alias, Destination member) {
        String name = member instanceof Destination.Address
                ? graph.rules().localName(member.value())
                : member instanceof Destination.LocalUser ? member.value() : null;
        if (name == null) {
            return;
        }
        boolean escaped = member instanceof Destination.LocalUser user && user.escaped();
        Place target = graph.target(alias, escaped ? new Destination.LocalUser(name) : member);
        boolean isSelf = alias.equals(target);
        if (escaped && target != null && !isSelf) {
            findings.add(
                    alias.file(),
                    alias.line(),
                    Problem.ESCAPED_ALIAS,
                    () -> "Postfix and Exim ignore the backslash before " + Excerpt.quoted(name)
                            + ", and follow its alias; there is no portable spelling for the user, so rename that alias");
        }
        if (isSelf && graph.named("owner-" + alias.name()) != null) {
            findings.add(
                    alias.file(),
                    alias.line(),
                    Problem.FORWARDED_SELF,
                    () -> "Postfix forwards the members of an alias that has an owner- alias, so "
                            + Excerpt.quoted(name) + " comes back as a loop; rename "
                            + Excerpt.quoted("owner-" + alias.name()));
        }
        boolean isUser = escaped || target == null || isSelf;
        if (isUser && DISCARDED_BY_POSTFIX.contains(AsciiCase.fold(baseOf(name)))) {
            findings.add(
                    alias.file(),
                    alias.line(),
                    Problem.RESERVED_USER,
                    () -> "Postfix discards mail for " + Excerpt.quoted(name)
                            + " unless the host has such an account; name a person instead");
        }
        Set<Program> misreaders = extensionMisreaders(name, isUser, target);
        if (!misreaders.isEmpty()) {
            findings.add(
                    alias.file(),
                    alias.line(),
                    Problem.ADDRESS_EXTENSION,
                    misreaders,
                    () -> Program.list(misreaders) + " would split " + Excerpt.quoted(name)
                            + " into a name and an extension differently; write the name without its extension");
        }
    }

    private String baseOf(String name) {
        String base = graph.rules().baseName(name);
        return base == null ? name : base;
    }

    /** Sendmail always splits at '+'. Postfix and Exim are taken to split where this library is told to. */
    private Set<Program> extensionMisreaders(String name, boolean isUser, @Nullable Place target) {
        Set<Program> misreaders = EnumSet.noneOf(Program.class);
        String base = baseOf(name);
        int plus = name.indexOf('+', 1);
        String sendmailBase = plus < 0 ? name : name.substring(0, plus);
        boolean hasOwnAlias = graph.named(name) != null;
        if ((hasOwnAlias && !isUser) || (plus < 0 && base.equals(name))) {
            return misreaders;
        }
        // Sendmail tries name+* before the name, and takes a: a+x for a loop.
        if (!sendmailBase.equals(base) || (isUser && target != null) || graph.named(base + "+*") != null) {
            misreaders.add(SENDMAIL);
        }
        if (!base.equals(name)) {
            String folded = AsciiCase.fold(name);
            boolean postfixKeepsWhole =
                    folded.startsWith("owner-") || folded.endsWith("-request") || DISCARDED_BY_POSTFIX.contains(folded);
            if (isUser) {
                misreaders.addAll(Set.of(POSTFIX, EXIM));
            } else if (postfixKeepsWhole) {
                misreaders.add(POSTFIX);
            }
        }
        return misreaders;
    }
}
