package org.aliasent.examples.cli.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A list of accounts: passwd lines, or a name on each line. */
public final class Accounts {

    private Accounts() {}

    public static List<String> read(String file) {
        List<String> lines = text(file).lines().map(String::strip).toList();
        List<String> names = new ArrayList<>();
        for (int number = 1; number <= lines.size(); number++) {
            String line = lines.get(number - 1);
            String name = line.split(":", 2)[0];
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            // With a colon, the name may have blanks, as in Active Directory. '+' and '-' stand for accounts elsewhere.
            if (!name.matches(line.contains(":") ? "[^-+\\p{Cc}][^\\p{Cc}]*" : "[^-+\\s,;\\p{Cc}][^\\s,;\\p{Cc}]*")) {
                throw new IllegalArgumentException("--users " + file + ":" + number
                        + ": is no passwd line and no single name; try --users <(getent passwd)");
            }
            names.add(name);
        }
        if (names.isEmpty()) {
            throw new IllegalArgumentException("--users " + file + ": names no account");
        }
        return names;
    }

    private static String text(String file) {
        try {
            byte[] bytes = Pipes.isPipe(file) ? Pipes.read(file) : Files.readAllBytes(Path.of(file));
            return Text.decode(bytes);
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
