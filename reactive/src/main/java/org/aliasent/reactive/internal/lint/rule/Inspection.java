package org.aliasent.reactive.internal.lint.rule;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.aliasent.Destination;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Kind;
import org.aliasent.reactive.internal.parser.lines.Line;
import org.aliasent.reactive.internal.parser.members.MemberChecks;
import org.aliasent.reactive.internal.parser.members.MemberListener;
import org.aliasent.reactive.internal.threads.Task;

/** Shows each name and member that the parser reads to the rules. */
public final class Inspection implements MemberListener {

    /** As Mailman writes them. */
    private static final Pattern ORDINARY_COMMAND =
            Pattern.compile("(?=.{1,200}\\z)\"\\|/[\\w/.-]++(?: [\\w/.=-]++)*+\"");

    private static final int LONGEST_ORDINARY = 63;

    private final Site site;
    private final Findings findings;
    private final List<Rule> rules;
    private final List<Rule> ofOrdinaryText;
    private final Exceptions exceptions;
    private Alias alias = new Alias("", Path.of(""), 0);
    private int position;
    private Consumer<Written> witness = member -> {};

    public Inspection(List<Rule> rules, Site site, Findings findings, Exceptions exceptions) {
        this.site = site;
        this.findings = findings;
        this.rules = rules;
        this.ofOrdinaryText = rules.stream().filter(Rule::seesOrdinaryText).toList();
        this.exceptions = exceptions;
    }

    /** Shows it every member, whatever is wrong with that. */
    public void alsoShow(Consumer<Written> witness) {
        this.witness = witness;
    }

    Site site() {
        return site;
    }

    Findings findings() {
        return findings;
    }

    @Override
    public void onComment(Line line, int hash) {
        exceptions.onComment(line, hash);
    }

    @Override
    public void onName(String name, Line line) {
        alias = new Alias(name, line.file, line.number);
        position = 0;
        exceptions.onAlias(alias);
        Written written = new Written(name, alias, line.file, line.number, 0, 0, this);
        for (Rule rule : isOrdinary(name) && name.indexOf('@') < 0 ? ofOrdinaryText : rules) {
            rule.onName(written);
        }
    }

    @Override
    public void onMember(String text, Line line, int lineNumber, int includeDepth) {
        Task.stopIfCancelled();
        Written member = new Written(text, alias, line.file, lineNumber, includeDepth, ++position, this);
        witness.accept(member);
        // No rule about spelling finds fault with these, and trying each would take ten times as long.
        boolean ordinary = isOrdinary(text)
                || (text.charAt(0) == '"' && ORDINARY_COMMAND.matcher(text).matches());
        position -= !ordinary && member.destination() instanceof Destination.Include ? 1 : 0;
        Kind mistake = ordinary || text.length() > Forms.LONGEST_CHECKED
                ? null
                : MemberChecks.mistake(text, member.destination());
        for (Rule rule : ordinary ? ofOrdinaryText : rules) {
            if (!member.isMistaken() && (mistake == null || rule.supersedes().contains(mistake))) {
                rule.onMember(member);
            }
        }
    }

    /** Words with single dots or hyphens between them, and perhaps a plain host name with a dot or hyphen in it. */
    private static boolean isOrdinary(String text) {
        int domain = 0;
        int lastLabel = 0;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '.' || c == '-' || (c == '@' && domain == 0)) {
                if (at == lastLabel) {
                    return false;
                }
                lastLabel = at + 1;
                domain = c == '@' ? lastLabel : domain;
            } else if (!((c >= 'a' && c <= 'z')
                    || (c >= '0' && c <= '9')
                    || (domain == 0 && (c == '_' || (c >= 'A' && c <= 'Z'))))) {
                return false;
            }
        }
        if (lastLabel == text.length() || text.length() > LONGEST_ORDINARY) {
            return false;
        }
        return domain == 0
                || (lastLabel > domain
                        && text.charAt(lastLabel) >= 'a'
                        && !text.startsWith("localhost", domain)
                        && !text.endsWith("uucp"));
    }
}
