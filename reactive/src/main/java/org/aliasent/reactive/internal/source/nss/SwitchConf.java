package org.aliasent.reactive.internal.source.nss;

import static org.aliasent.reactive.internal.parser.text.ParserDialect.STANDARD;

import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.AliasUnavailableException;
import org.aliasent.reactive.internal.parser.diagnostics.Excerpt;
import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import org.aliasent.reactive.internal.parser.diagnostics.Message;
import org.aliasent.reactive.internal.parser.diagnostics.Problem;
import org.aliasent.reactive.internal.parser.diagnostics.Program;
import org.aliasent.reactive.internal.parser.text.ParserDialect;

/** Finds the {@code aliases} line in the text of an {@code nsswitch.conf}. */
final class SwitchConf {

    /** A malformed line for one of these databases makes glibc refuse the whole file. It skips all other lines. */
    private static final Set<String> GLIBC_DATABASES = Set.of(
            "aliases",
            "ethers",
            "group",
            "group_compat",
            "gshadow",
            "hosts",
            "initgroups",
            "netgroup",
            "networks",
            "passwd",
            "passwd_compat",
            "protocols",
            "publickey",
            "rpc",
            "services",
            "shadow",
            "shadow_compat");

    private static final Pattern LINE = Pattern.compile("\\s*+([^\\s:]++)[\\s:]++([^\\x00]*+).*", Pattern.DOTALL);

    private final Path file;
    private final ParserDialect dialect;
    private final Findings findings;

    SwitchConf(Path file, ParserDialect dialect, Findings findings) {
        this.file = file;
        this.dialect = dialect;
        this.findings = findings;
    }

    ServiceList parse(String text) {
        if (dialect == STANDARD && (text.startsWith("\ufeffaliases") || text.contains("a\0l\0i\0a\0s\0e\0s"))) {
            throw new AliasUnavailableException(
                    Excerpt.of(file) + ": a byte-order mark or UTF-16 hides its aliases line; save it as plain ASCII",
                    file,
                    null);
        }
        ServiceList aliases = ServiceList.FILES;
        String[] lines = text.split("\n", -1);
        for (int number = 1; number <= lines.length; number++) {
            boolean unterminated = number == lines.length;
            Matcher line = LINE.matcher(lines[number - 1] + "\n");
            if (!line.matches() || !GLIBC_DATABASES.contains(line.group(1))) {
                continue;
            }
            boolean ours = line.group(1).equals("aliases");
            if (unterminated && !(dialect == STANDARD && ours)) {
                continue;
            }
            ServiceList services = services(line.group(2).replace("\n", ""), number, ours);
            if (ours) {
                aliases = services;
                report(services, number, unterminated);
            }
        }
        return aliases;
    }

    private ServiceList services(String text, int number, boolean ours) {
        int comment = dialect == STANDARD ? text.indexOf('#') : -1;
        if (comment >= 0 && (ours || isMalformed(text))) {
            findings.add(
                    file,
                    number,
                    Problem.SWITCH_COMMENT,
                    () -> Message.by(Set.of(Program.GLIBC), "takes '#' and the words after it for services")
                            .advise("put the comment on its own line"));
        }
        try {
            return ServiceList.parse(comment < 0 ? text : text.substring(0, comment));
        } catch (IllegalArgumentException malformed) {
            throw new AliasUnavailableException(
                    Excerpt.of(file) + ":" + number + ": " + malformed.getMessage(), file, null);
        }
    }

    private static boolean isMalformed(String text) {
        try {
            ServiceList.parse(text);
            return false;
        } catch (IllegalArgumentException malformed) {
            return true;
        }
    }

    private void report(ServiceList services, int number, boolean unterminated) {
        if (unterminated) {
            findings.add(
                    file,
                    number,
                    Problem.SWITCH_LAST_LINE,
                    () -> Message.by(Set.of(Program.GLIBC), "ignores a last line that has no newline")
                            .advise("add one"));
        }
        if (!services.ignored().isEmpty()) {
            findings.add(
                    file,
                    number,
                    Problem.SWITCH_IGNORED_TEXT,
                    () -> Message.of("{} is ignored", services.ignored())
                            .advise("put one action list, at most, after each service"));
        }
    }
}
