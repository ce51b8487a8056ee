package org.aliasent.cli.options;

import java.util.List;
import org.aliasent.cli.io.Accounts;
import org.aliasent.cli.io.Invocation;
import org.aliasent.reactive.Aliases;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option that names the host's accounts. */
public class UsersOption {

    @Option(
            names = "--users",
            paramLabel = "FILE",
            description = "The accounts that can get mail: passwd lines, or a name on each line.")
    public @Nullable String users;

    /** The accounts are kept, since a list from a pipe can be read only once. */
    private @Nullable List<String> accounts;

    public Aliases.Builder applyTo(Aliases.Builder builder, List<String> localDomains, Invocation io) {
        if (users == null) {
            return builder;
        }
        accounts = accounts != null ? accounts : Accounts.read(users, localDomains, io);
        return builder.accounts(accounts);
    }
}
