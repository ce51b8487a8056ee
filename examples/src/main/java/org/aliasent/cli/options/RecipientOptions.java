package org.aliasent.cli.options;

import java.util.ArrayList;
import java.util.List;
import org.aliasent.reactive.Aliases;
import picocli.CommandLine.Option;

/** The options that say how a recipient finds its alias. */
public class RecipientOptions {

    @Option(names = "--local-domain", paramLabel = "D", description = "Take name@D for name. May be repeated.")
    public List<String> localDomains = new ArrayList<>();

    @Option(
            names = "--delimiter",
            paramLabel = "CHARS",
            description = "Fall back from name+extension to name, at any of these characters.")
    String delimiters = "";

    public Aliases.Builder applyTo(Aliases.Builder builder) {
        return builder.localDomains(localDomains.toArray(String[]::new)).recipientDelimiters(delimiters);
    }
}
