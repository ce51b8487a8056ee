package consumer;

import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@RestController
class AliasController {

    private final Aliases aliases;

    AliasController(Aliases aliases) {
        this.aliases = aliases;
    }

    @GetMapping("/aliases/{name}")
    Mono<ResponseEntity<AliasEnt>> lookUp(@PathVariable String name) {
        return aliases.byName(name)
                .map(ResponseEntity::ok)
                .defaultIfEmpty(ResponseEntity.notFound().build());
    }

    @GetMapping(path = "/aliases", produces = MediaType.APPLICATION_NDJSON_VALUE)
    Flux<AliasEnt> list() {
        return aliases.entries();
    }

    @GetMapping("/aliases/{name}/expansion")
    Flux<Destination> expand(@PathVariable String name) {
        return aliases.expand(name);
    }

    @GetMapping("/status")
    Mono<Aliases.Status> status() {
        return aliases.status();
    }

    @ExceptionHandler(AliasException.class)
    ResponseEntity<Void> unknown() {
        return ResponseEntity.status(HttpStatus.SERVICE_UNAVAILABLE).build();
    }
}
