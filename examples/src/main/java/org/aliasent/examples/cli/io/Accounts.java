package org.aliasent.examples.cli.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A list of accounts: passwd lines, as of the system or of Dovecot, or a name on each line. */
public final class Accounts {

    private static final String QUOTE = "\"\u201c\u201d\u201e\u2018\u2019";

    /** '+' and '-' stand for accounts elsewhere. docker-mailserver has a '|' before the password. */
    private static final Pattern LINE =
            Pattern.compile("(?:[" + QUOTE + "'](?<quoted>(?:[^,;'" + QUOTE + "]|\\b['\u2019]\\b)++)[" + QUOTE + "']"
                    + "|(?![-+'])(?<bare>(?:[^:|,;#<>" + QUOTE + "]|(?<=\\S)#(?=\\S{0,64}@)|\\b\u2019\\b)++))"
                    + "\\s*+(?:(?<fields>:.*|\\|[{$].*)|(?<=[\\s'" + QUOTE + "])#.*)?");

    /** Only the system's own passwd has these, and there a name may have blanks or a domain, as in Active Directory. */
    private static final Pattern SYSTEM_FIELDS = Pattern.compile(":[x*!]*+:\\d.*");

    private record Account(int line, String name, boolean ofSystem) {
        boolean isAddress() {
            return name.indexOf('@') > 0;
        }

        boolean isIn(List<String> domains) {
            return domains.stream()
                    .anyMatch(domain -> bare(domain).equals(bare(name.substring(name.lastIndexOf('@') + 1))));
        }

        private static String bare(String domain) {
            return Text.fold(domain).replaceFirst("\\.\\z", "");
        }
    }

    private Accounts() {}

    public static List<String> read(String file, List<String> localDomains, Pipes pipes) {
        List<String> lines = text(file, pipes)
                .replaceAll("[\\u00a0\\u2007\\u202f]", " ")
                .lines()
                .map(String::strip)
                .toList();
        List<Account> accounts = IntStream.rangeClosed(1, lines.size())
                .filter(number -> !lines.get(number - 1).isEmpty()
                        && !lines.get(number - 1).startsWith("#"))
                .mapToObj(number -> parse(lines.get(number - 1), file, number))
                .toList();
        if (accounts.isEmpty()) {
            throw new IllegalArgumentException("--users " + file + ": names no account");
        }
        requireKnownDomains(accounts, file, localDomains);
        return accounts.stream().map(Account::name).toList();
    }

    private static Account parse(String line, String file, int number) {
        Matcher parts = LINE.matcher(line);
        String name = parts.matches()
                ? Objects.requireNonNullElse(parts.group("quoted"), parts.group("bare"))
                        .strip()
                : "";
        boolean ofSystem = !name.isEmpty()
                && SYSTEM_FIELDS
                        .matcher(Objects.requireNonNullElse(parts.group("fields"), ""))
                        .matches();
        if (line.indexOf('\0') >= 0 || name.indexOf('\ufffd') >= 0) {
            throw refusal(file, number, "cannot be decoded; save it as UTF-8, or set --charset");
        }
        if (name.isEmpty()
                || !Text.visible(name).equals(name)
                || (name.contains(" ") && !ofSystem && parts.group("quoted") == null)) {
            throw refusal(file, number, "is no passwd line and no single name; try --users <(getent passwd)");
        }
        return new Account(number, name, ofSystem);
    }

    /** Beside local users, an address is an account of another domain, or one whose name has its directory's domain. */
    private static void requireKnownDomains(List<Account> accounts, String file, List<String> localDomains) {
        boolean hasLocal = accounts.stream().anyMatch(account -> !account.isAddress() || account.isIn(localDomains));
        for (Account account : accounts) {
            if (account.isAddress() && (!hasLocal || (localDomains.isEmpty() && !account.ofSystem()))) {
                throw refusal(
                        file,
                        account.line(),
                        Text.visible(account.name())
                                + " is an address, and its domain is not known to be local; name that with --local-domain");
            }
        }
    }

    private static IllegalArgumentException refusal(String file, int line, String reason) {
        return new IllegalArgumentException("--users " + file + ":" + line + ": " + reason);
    }

    private static String text(String file, Pipes pipes) {
        try {
            byte[] bytes = Pipes.isPipe(file) ? pipes.read(file) : Files.readAllBytes(Path.of(file));
            return pipes.decode(bytes);
        } catch (IOException failure) {
            throw new IllegalArgumentException(
                    "--users " + file + ": "
                            + (failure instanceof NoSuchFileException
                                    ? "no such file"
                                    : "cannot be read: " + failure.getMessage()),
                    failure);
        }
    }
}
