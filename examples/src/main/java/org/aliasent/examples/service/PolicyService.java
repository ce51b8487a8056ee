package org.aliasent.examples.service;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetSocket;
import io.vertx.core.parsetools.RecordParser;
import java.nio.file.Path;
import java.util.List;
import org.aliasent.Recipient;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;

/**
 * Answers Postfix's {@code check_policy_service}, so that a front mail server refuses unknown recipients, and defers
 * mail during an outage. usage: PolicyService PORT ALIASES LOCAL_DOMAIN ACCOUNT...
 */
public final class PolicyService extends VerticleBase {

    private final Aliases aliases;
    private final int port;

    public PolicyService(Aliases aliases, int port) {
        this.aliases = aliases;
        this.port = port;
    }

    public static void main(String[] args) {
        Aliases aliases = Aliases.builder()
                .file(Path.of(args[1]))
                .localDomains(args[2])
                .accounts(List.of(args).subList(3, args.length))
                .recipientDelimiters("+-")
                .build();
        Vertx.vertx()
                .deployVerticle(new PolicyService(aliases, Integer.parseInt(args[0])))
                .await();
    }

    @Override
    public Future<?> start() {
        return vertx.createNetServer()
                .connectHandler(this::serve)
                .listen(port, "127.0.0.1")
                .onSuccess(server -> System.out.println("listening on port " + server.actualPort()));
    }

    /** A request is lines of {@code name=value}, and an empty line. Postfix awaits each reply before it asks again. */
    private void serve(NetSocket postfix) {
        RecordParser.newDelimited("\n\n", postfix)
                .maxRecordSize(64 * 1024)
                .exceptionHandler(broken -> postfix.close())
                .handler(request -> Flux.fromArray(request.toString().split("\n"))
                        .filter(line -> line.matches("(?s)recipient=.+"))
                        .next()
                        .flatMap(line -> aliases.resolve(quoted(line.substring("recipient=".length()))))
                        .mapNotNull(Recipient::refusal)
                        // Some text must follow the code, since Postfix takes a bare number for "OK".
                        .map(refusal -> refusal.code() + " Refused: " + refusal.text())
                        // "DUNNO" leaves the rest to Postfix's other checks. "OK" would skip them.
                        .defaultIfEmpty("DUNNO")
                        .onErrorReturn("451 4.3.0 The aliases cannot be read; try again later")
                        .subscribe(action -> postfix.write("action=" + action + "\n\n")));
    }

    /** Postfix has taken the quotes off, so that a blank in the name would be bad syntax. */
    private static String quoted(String address) {
        int at = address.contains("@") ? address.lastIndexOf('@') : address.length();
        return "<\"" + address.substring(0, at).replaceAll("[\"\\\\]", "\\\\$0") + "\"" + address.substring(at) + ">";
    }
}
