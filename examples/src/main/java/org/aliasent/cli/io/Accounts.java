package org.aliasent.cli.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A list of accounts: passwd lines, as of the system or of Dovecot, or a name on each line. */
public final class Accounts {

    private static final String QUOTE = "\"\u201c\u201d\u201e\u2018\u2019";

    /** NIS's lines, which take accounts from elsewhere or leave them out. Of these, only {@code +name} names one. */
    private static final Pattern NIS =
            Pattern.compile("(?:\\+(?<taken>\\w[\\w.-]*+)|\\+|[+-]@?\\w[\\w.-]*+)(?::\\S*+.*)?");

    /** An attribute as ldapsearch prints it. A passwd line has no blank after its first colon. */
    private static final Pattern ATTRIBUTE = Pattern.compile("[^\\s:#]++::?\\s.*|(?:uid|dn):[^:]*+");

    /** docker-mailserver has a '|' before the password. */
    private static final Pattern LINE =
            Pattern.compile("(?:[" + QUOTE + "'](?<quoted>(?:[^,;'" + QUOTE + "]|\\b['\u2019]\\b)++)[" + QUOTE + "']"
                    + "|(?![-+'])(?<bare>(?:[^:|,;#<>" + QUOTE + "]|(?<=\\S)#(?=\\S{0,64}@)|\\b\u2019\\b)++))"
                    + "\\s*+(?:(?<fields>:.*|\\|[{$].*)|(?<=[\\s'" + QUOTE + "])#.*)?");

    /** Only the system's own passwd has these, and there a name may have blanks or a domain, as in Active Directory. */
    private static final Pattern SYSTEM_FIELDS = Pattern.compile(":[^:\\s]*+:\\d*+:.*|:[x*!]*+:\\d.*");

    private record Account(int line, String name) {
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

    public static List<String> read(String file, List<String> localDomains, Invocation io) {
        requireInItsCheckout(file);
        List<Account> accounts = parse(file, io.pipes, io.err::say);
        if (accounts.isEmpty()) {
            throw new IllegalArgumentException("--users " + file + ": names no account");
        }
        requireKnownDomains(accounts, file, localDomains);
        if (localDomains.isEmpty() && accounts.stream().anyMatch(Account::isAddress)) {
            io.err.say(
                    "--users " + file + ": its addresses count as foreign; name any local domain with --local-domain");
        }
        return accounts.stream().map(Account::name).toList();
    }

    /** A message may name a near account, so a committed link must not make a list of accounts of a secret. */
    private static void requireInItsCheckout(String file) {
        Path path = Path.of(file).toAbsolutePath();
        try {
            Path real = path.toRealPath();
            for (Path folder = path.normalize().getParent(); folder != null; folder = folder.getParent()) {
                if (Files.exists(folder.resolve(".git"))
                        && (!real.startsWith(folder.toRealPath())
                                || real.startsWith(folder.resolve(".git").toRealPath()))) {
                    throw new IllegalArgumentException(
                            "--users " + file + ": leads out of its checkout, or into .git; name the file itself");
                }
            }
        } catch (IOException noFile) {
            // It is a pipe, or reading it says what is wrong.
        }
    }

    /** The list as a commit has it, unless that is none. What there is to say of it is history. */
    public static Optional<List<String>> readOld(Path file, Invocation io) {
        try {
            return Optional.of(parse(file.toString(), io.pipes, remark -> {}).stream()
                    .map(Account::name)
                    .toList());
        } catch (IllegalArgumentException noList) {
            return Optional.empty();
        }
    }

    private static List<Account> parse(String file, Pipes pipes, Consumer<String> remarks) {
        List<String> lines = text(file, pipes)
                .replaceAll("[\\u00a0\\u2007\\u202f]", " ")
                .lines()
                .map(String::strip)
                .toList();
        List<Account> accounts = new ArrayList<>();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            Matcher nis = NIS.matcher(line);
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            if (!nis.matches()) {
                accounts.add(parse(line, file, number));
            } else if (nis.group("taken") != null) {
                accounts.add(new Account(number, nis.group("taken")));
            } else if (line.startsWith("+")) {
                remarks.accept("--users " + file + ":" + number
                        + ": stands for accounts of NIS, which count only if they are listed too");
            }
        }
        return accounts;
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
            throw refusal(file, number, "cannot be decoded; save it as UTF-8; or set --charset");
        }
        if (ATTRIBUTE.matcher(line).matches()) {
            throw refusal(
                    file,
                    number,
                    "is an attribute and its value, as in LDIF; list the names alone, as with sed -n 's/^uid: //p'");
        }
        if (name.isEmpty()
                || !Text.visible(name).equals(name)
                || (name.contains(" ") && !ofSystem && parts.group("quoted") == null)) {
            throw refusal(file, number, "is no passwd line and no single name; try --users <(getent passwd)");
        }
        return new Account(number, name);
    }

    /** Beside local users, an address is an account of another domain, or one whose name has its directory's domain. */
    private static void requireKnownDomains(List<Account> accounts, String file, List<String> localDomains) {
        if (accounts.stream().allMatch(account -> account.isAddress() && !account.isIn(localDomains))) {
            Account first = accounts.get(0);
            throw refusal(
                    file,
                    first.line(),
                    Text.visible(first.name())
                            + " is an address, and its domain is not known to be local; name that with --local-domain");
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
