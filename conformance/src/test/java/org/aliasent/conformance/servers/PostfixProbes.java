package org.aliasent.conformance.servers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Sends Postfix probes for the names of one file, and reads the answers from its log. A probe stops at a member that
 * Postfix would queue anew, as it does with included ones, so such a member gets a probe of its own.
 */
final class PostfixProbes {

    private static final String AGAIN = "again ";
    private static final Pattern QUEUED = Pattern.compile("qmgr\\[\\d+]: (\\w+): from=<probe@");
    private static final Pattern STATUS = Pattern.compile(
            "(?s)postfix/(\\w+)\\[\\d+]: (\\w+): to=<(.*?)>, (?:orig_to=<(.*?)>, )?relay=.*? dsn=(\\d).*? status=\\w+ \\((.*)\\)");

    private final ServerProcess process;
    private final Map<String, Set<String>> byRecipient = new HashMap<>();

    /** With an owner- alias, the log does not say which of a message's recipients a line is about. */
    private final boolean oneByOne;

    PostfixProbes(ServerProcess process, Path aliases) throws IOException {
        this.oneByOne = Files.readString(aliases).toLowerCase(Locale.ROOT).contains("owner-");
        this.process = process;
    }

    Map<String, Set<String>> ask(List<String> names) throws IOException {
        for (List<String> open = names; !open.isEmpty(); open = unprobed(names)) {
            probe(oneByOne ? open.subList(0, 1) : open);
        }
        Map<String, Set<String>> answers = new LinkedHashMap<>();
        names.forEach(name -> answers.put(name, follow(name, new HashSet<>())));
        return answers;
    }

    private List<String> unprobed(List<String> names) {
        Stream<String> forwarded = byRecipient.values().stream()
                .flatMap(Set::stream)
                .filter(delivery -> delivery.startsWith(AGAIN))
                .map(delivery -> delivery.substring(AGAIN.length()));
        return Stream.concat(names.stream(), forwarded)
                .filter(recipient -> !byRecipient.containsKey(key(recipient)))
                .toList();
    }

    private Set<String> follow(String recipient, Set<String> seen) {
        Set<String> deliveries = new TreeSet<>();
        if (seen.add(key(recipient))) {
            for (String delivery : byRecipient.get(key(recipient))) {
                deliveries.addAll(
                        delivery.startsWith(AGAIN)
                                ? follow(delivery.substring(AGAIN.length()), seen)
                                : Set.of(delivery));
            }
        }
        return deliveries;
    }

    /** One message for all recipients: local(8) is still given them one at a time. */
    private void probe(List<String> recipients) throws IOException {
        recipients.forEach(recipient -> byRecipient.put(key(recipient), new TreeSet<>()));
        List<String> log = new ArrayList<>(process.ask(recipients));
        String queueId = null;
        for (int at = 0; ; at++) {
            if (at == log.size()) {
                log.add(process.nextLine(log));
            }
            Matcher queued = QUEUED.matcher(log.get(at));
            Matcher status = STATUS.matcher(log.get(at));
            if (queued.find()) {
                queueId = queued.group(1);
            } else if (status.find() && status.group(2).equals(queueId)) {
                String recipient = key(
                        recipients.size() == 1
                                ? recipients.get(0)
                                : Objects.requireNonNullElse(status.group(4), status.group(3)));
                assertThat(byRecipient).as("the recipients of %s", log).containsKey(recipient);
                byRecipient
                        .get(recipient)
                        .add(read(status.group(1), status.group(3), status.group(5), status.group(6)));
            } else if (log.get(at).endsWith(queueId + ": removed")) {
                return;
            }
        }
    }

    private static String read(String agent, String to, String statusClass, String words) {
        if (words.startsWith("forwards to ") && to.matches("(?is).*@(mta\\.test|localhost)")) {
            return AGAIN + to;
        }
        if (agent.equals("discard") || words.startsWith("forwards to ")) {
            return Delivery.of("address", to);
        }
        Matcher local = Pattern.compile("(?s)delivers to (command|file|maildir): (.*)|unknown user: \"(.*)\"")
                .matcher(words);
        if (local.matches()) {
            return local.group(3) != null
                    ? Delivery.of("user", local.group(3))
                    : Delivery.of(local.group(1).replace("maildir", "file"), local.group(2));
        }
        if (words.startsWith("delivers to mailbox")) {
            return Delivery.of("user", Delivery.withoutDomain(to));
        }
        if (words.equals("undeliverable postmaster notification discarded")) {
            return "file /dev/null";
        }
        return statusClass.equals("2") ? words : Delivery.REFUSED;
    }

    private static String key(String recipient) {
        return Delivery.withoutQuoting(recipient).toLowerCase(Locale.ROOT);
    }
}
