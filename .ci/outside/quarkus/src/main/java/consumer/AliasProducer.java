package consumer;

import io.smallrye.health.api.AsyncHealthCheck;
import io.smallrye.mutiny.Uni;
import io.vertx.core.Vertx;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import org.aliasent.reactive.Aliases;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

class AliasProducer {

    @Produces
    @Singleton
    Aliases aliases(
            Vertx vertx,
            @ConfigProperty(name = "aliases.file") Path file,
            @ConfigProperty(name = "aliases.services", defaultValue = "files") String services) {
        return Aliases.builder().vertx(vertx).file(file).services(services).build();
    }

    void close(@Disposes Aliases aliases) {
        aliases.close();
    }

    @Produces
    @Singleton
    @Readiness
    AsyncHealthCheck health(Aliases aliases) {
        return () -> Uni.createFrom()
                .completionStage(aliases.status().toFuture())
                .replaceWith(HealthCheckResponse.up("aliases"))
                .onFailure()
                .recoverWithItem(HealthCheckResponse.down("aliases"));
    }
}
