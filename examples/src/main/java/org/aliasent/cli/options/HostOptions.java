package org.aliasent.cli.options;

import java.util.List;
import java.util.Locale;
import org.aliasent.cli.io.Invocation;
import org.aliasent.reactive.Aliases;
import org.aliasent.reactive.MailServer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that describe the host which the files are for. */
public final class HostOptions extends UsersOption {

    @Option(
            names = "--server",
            paramLabel = "postfix|exim|sendmail",
            converter = ServerName.class,
            description = "Warn of what this mail server gets wrong, and leave out what concerns only the others.")
    public @Nullable MailServer server;

    static final class ServerName implements ITypeConverter<MailServer> {
        @Override
        public MailServer convert(String name) {
            try {
                return MailServer.valueOf(name.toUpperCase(Locale.ROOT));
            } catch (IllegalArgumentException unknown) {
                throw new TypeConversionException("'" + name + "' is not postfix, exim or sendmail");
            }
        }
    }

    @Override
    public Aliases.Builder applyTo(Aliases.Builder builder, List<String> localDomains, Invocation io) {
        super.applyTo(builder, localDomains, io);
        return server == null ? builder : builder.mailServer(server);
    }
}
