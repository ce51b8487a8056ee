package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.aliasent.reactive.MailServer;

/** Asks Postfix, Exim or Sendmail where it would send mail. */
final class RealServer implements AutoCloseable {

    private static final String END = "end@end.invalid";

    private final MailServer server;
    private final ServerProcess process;

    RealServer(MailServer server, String delimiter) throws IOException {
        this.server = server;
        this.process = new ServerProcess(server, delimiter);
    }

    /** The {@linkplain Delivery deliveries} for each name. */
    Map<String, Set<String>> ask(Path aliases, List<String> names) throws IOException {
        process.load(aliases);
        return switch (server) {
            case POSTFIX -> new PostfixProbes(process, aliases).ask(names);
            case EXIM -> split(names, process.ask(names), RealServer::readExim);
            case SENDMAIL -> split(names, process.ask(names), RealServer::readSendmail);
        };
    }

    private static Map<String, Set<String>> split(
            List<String> names, List<String> output, Function<List<String>, Set<String>> reader) {
        Map<String, Set<String>> answers = new LinkedHashMap<>();
        int from = 0;
        for (int at = 0; at < output.size(); at++) {
            if (output.get(at).startsWith(END)) {
                answers.put(names.get(answers.size()), reader.apply(output.subList(from, at)));
                from = at + 1;
            }
        }
        assertThat(answers).as("the answers in %s", output).hasSameSizeAs(names);
        return answers;
    }

    /** Each recipient is on an unindented line, and its transport on an indented one below. */
    private static Set<String> readExim(List<String> lines) {
        Set<String> deliveries = new TreeSet<>();
        String recipient = null;
        for (String line : lines) {
            if (line.matches(".* (is undeliverable|cannot be resolved at this time).*|syntax error.*")) {
                deliveries.add(Delivery.REFUSED);
            } else if (line.matches("mail to .* is discarded")) {
                deliveries.add("file /dev/null");
            } else if (!line.startsWith(" ")) {
                recipient = line.replace("   [duplicate, would not be delivered]", "");
            } else if (recipient != null && line.matches("  (router = \\w+, )?transport = \\w+")) {
                String kind = line.substring(line.lastIndexOf(' ') + 1);
                deliveries.add(Delivery.of(
                        kind,
                        switch (kind) {
                            case "user" -> Delivery.withoutDomain(recipient);
                            case "address" -> recipient;
                            default -> recipient.replaceFirst("^.*? -> \\|?", "");
                        }));
            }
        }
        return deliveries;
    }

    private static Set<String> readSendmail(List<String> lines) {
        Pattern deliverable = Pattern.compile("(?s).*\\.\\.\\. deliverable: mailer ([^,]+),.*? user (.*)");
        Set<String> deliveries = new TreeSet<>();
        for (String line : lines) {
            Matcher found = deliverable.matcher(line);
            if (found.matches()) {
                // These mailers drop the quoting when they deliver.
                String plain = Delivery.withoutQuoting(found.group(2));
                deliveries.add(
                        switch (found.group(1)) {
                            case "local" -> Delivery.of("user", plain);
                            case "prog" -> Delivery.of("command", plain.replaceFirst("^\\|", ""));
                            case "*file*" -> Delivery.of("file", plain);
                            default -> Delivery.of("address", found.group(2));
                        });
            } else if (!line.startsWith("WARNING: ")) {
                deliveries.add(Delivery.REFUSED);
            }
        }
        return deliveries;
    }

    @Override
    public void close() throws IOException {
        process.close();
    }
}
