package org.aliasent.examples.service;

import io.vertx.core.Vertx;
import io.vertx.core.net.NetSocket;
import io.vertx.core.parsetools.RecordParser;
import java.nio.file.Path;
import java.util.List;
import org.aliasent.Recipient;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Tells Postfix's check_policy_service whom to refuse. usage: PolicyService PORT ALIASES LOCAL_DOMAIN ACCOUNT... */
public final class PolicyService {

    private PolicyService() {}

    public static void main(String[] args) {
        Aliases aliases = Aliases.builder()
                .file(Path.of(args[1]))
                .localDomains(args[2])
                .accounts(List.of(args).subList(3, args.length))
                .recipientDelimiters("+-")
                .build();
        Vertx.vertx()
                .createNetServer()
                .connectHandler(postfix -> serve(postfix, aliases))
                .listen(Integer.parseInt(args[0]), "127.0.0.1")
                .onSuccess(server -> System.out.println("listening on port " + server.actualPort()))
                .onFailure(cannotListen -> {
                    System.err.println(cannotListen);
                    System.exit(1);
                });
    }

    private static Mono<String> action(Mono<Recipient> recipient) {
        // Another host's address has no refusal either. Postfix itself decides whether to relay it.
        return recipient
                .mapNotNull(Recipient::refusal)
                .map(refusal -> refusal.code() + " Refused: " + refusal.text()) // A bare code would mean "OK".
                .defaultIfEmpty("DUNNO") // This leaves the rest to Postfix's other checks.
                .onErrorReturn("451 4.3.0 The aliases cannot be read; try again later");
    }

    /** A request is lines of {@code name=value}, and an empty line. Postfix awaits each reply before it asks again. */
    private static void serve(NetSocket postfix, Aliases aliases) {
        RecordParser.newDelimited("\n\n", postfix)
                .maxRecordSize(64 * 1024)
                .exceptionHandler(broken -> postfix.close())
                .handler(request -> Flux.fromArray(request.toString().split("\n"))
                        .filter(line -> line.matches("(?s)recipient=.+"))
                        .next()
                        .flatMap(line -> aliases.resolve(quoted(line.substring("recipient=".length()))))
                        .as(PolicyService::action)
                        .subscribe(action -> postfix.write("action=" + action + "\n\n")));
    }

    /** Postfix has taken the quotes off, so that a blank in the name would be bad syntax. */
    private static String quoted(String address) {
        int at = address.contains("@") ? address.lastIndexOf('@') : address.length();
        return "<\"" + address.substring(0, at).replaceAll("[\"\\\\]", "\\\\$0") + "\"" + address.substring(at) + ">";
    }
}
