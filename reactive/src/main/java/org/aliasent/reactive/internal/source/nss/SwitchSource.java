package org.aliasent.reactive.internal.source.nss;

import org.aliasent.reactive.internal.parser.diagnostics.Findings;
import reactor.core.publisher.Mono;

/** Where the list of services comes from: a setting, or {@code nsswitch.conf}. */
public interface SwitchSource {

    /** The present list of services. Subscribe one at a time. */
    Mono<ServiceList> check();

    /** Reads the list anew, and adds its diagnostics to {@code findings}. */
    Mono<ServiceList> read(Findings findings);

    static SwitchSource of(ServiceList services) {
        return new SwitchSource() {
            @Override
            public Mono<ServiceList> check() {
                return Mono.just(services);
            }

            @Override
            public Mono<ServiceList> read(Findings findings) {
                return check();
            }
        };
    }
}
