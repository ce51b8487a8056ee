package org.aliasent.examples;

import org.aliasent.Destination;

/** A destination as a word and a text. */
public record Labelled(String kind, String value) {

    public static Labelled of(Destination destination) {
        if (destination instanceof Destination.LocalUser user) {
            return new Labelled("user", user.name());
        }
        if (destination instanceof Destination.Address address) {
            return new Labelled("address", address.address());
        }
        if (destination instanceof Destination.File file) {
            return new Labelled("file", file.path());
        }
        if (destination instanceof Destination.Command command) {
            return new Labelled("command", command.command());
        }
        if (destination instanceof Destination.Include include) {
            return new Labelled("include", include.path());
        }
        return new Labelled("reject", ((Destination.Reject) destination).message());
    }
}
