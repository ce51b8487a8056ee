package org.aliasent.examples;

import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import org.aliasent.AliasChange;
import org.aliasent.AliasEnt;
import org.aliasent.Destination;
import org.aliasent.reactive.Aliases;

/** The JSON that the command line and the service both speak. */
public final class AliasJson {

    private AliasJson() {}

    public static JsonObject of(AliasEnt entry) {
        return new JsonObject()
                .put("name", entry.name())
                .put("members", new JsonArray(entry.members()))
                .put("local", entry.local());
    }

    public static JsonObject of(Destination destination) {

        return new JsonObject().put("kind", destination.kind()).put("value", destination.value());
    }

    public static JsonObject of(Aliases.Status status) {
        return new JsonObject()
                .put("aliases", status.aliases())
                .put("loadedAt", status.loadedAt().toString())
                .put("warnings", status.warnings())
                .put("unavailable", new JsonArray(status.unavailable()))
                .put("notInstalled", new JsonArray(status.notInstalled()));
    }

    /** The entry as it now is, or last was, after a {@code change} field; and {@code before} if it was modified. */
    public static JsonObject of(AliasChange change) {
        JsonObject json = new JsonObject().put("change", change.kind()).mergeIn(of(latest(change)));
        return change instanceof AliasChange.Modified modified ? json.put("before", of(modified.before())) : json;
    }

    public static AliasEnt latest(AliasChange change) {
        if (change instanceof AliasChange.Added added) {
            return added.entry();
        }
        return change instanceof AliasChange.Removed removed
                ? removed.entry()
                : ((AliasChange.Modified) change).after();
    }
}
