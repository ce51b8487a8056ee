package consumer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.aliasent.AliasDatabase;
import org.aliasent.AliasEnt;
import org.aliasent.reactive.Aliases;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Lists under a switch whose second service would hide a failure of the first. */
public final class SwitchMain {

    private SwitchMain() {}

    public static void main(String[] args) throws IOException {
        Path file = Files.writeString(Path.of("target/aliases"), "root: ann\n");
        try (Aliases aliases = Aliases.builder()
                .file(file)
                .services("files crm")
                .service("crm", new NoAliases())
                .build()) {
            if (aliases.byName("root").block() == null) {
                throw new AssertionError("root is no alias");
            }
            System.out.println(aliases.entries().collectList().block());
        }
    }

    private static final class NoAliases implements AliasDatabase {
        @Override
        public Flux<AliasEnt> entries() {
            return Flux.empty();
        }

        @Override
        public Mono<AliasEnt> byName(String name) {
            return Mono.empty();
        }
    }
}
