package consumer;

import io.smallrye.mutiny.Multi;
import io.smallrye.mutiny.Uni;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import org.aliasent.AliasEnt;
import org.aliasent.AliasException;
import org.aliasent.reactive.Aliases;
import org.jboss.resteasy.reactive.RestStreamElementType;
import org.jboss.resteasy.reactive.server.ServerExceptionMapper;
import reactor.adapter.JdkFlowAdapter;

@Path("/")
public class AliasResource {

    private final Aliases aliases;

    AliasResource(Aliases aliases) {
        this.aliases = aliases;
    }

    @GET
    @Path("aliases/{name}")
    public Uni<AliasEnt> lookUp(String name) {
        return Uni.createFrom()
                .completionStage(aliases.byName(name).toFuture())
                .onItem()
                .ifNull()
                .failWith(NotFoundException::new);
    }

    @GET
    @Path("aliases")
    @Produces("application/x-ndjson")
    @RestStreamElementType(MediaType.APPLICATION_JSON)
    public Multi<AliasEnt> list() {
        return Multi.createFrom().publisher(JdkFlowAdapter.publisherToFlowPublisher(aliases.entries()));
    }

    @GET
    @Path("status")
    public Uni<Aliases.Status> status() {
        return Uni.createFrom().completionStage(aliases.status().toFuture());
    }

    @ServerExceptionMapper
    Response unknown(AliasException failure) {
        return Response.status(Response.Status.SERVICE_UNAVAILABLE).build();
    }
}
