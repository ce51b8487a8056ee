import org.jspecify.annotations.NullMarked;

/** Values and interfaces of the Unix mail aliases database. */
@NullMarked
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic", "module"})
module org.aliasent {
    requires transitive org.jspecify;
    requires transitive org.reactivestreams;
    requires transitive reactor.core;

    // Use Jackson's annotations without arguments: javac warns of each argument if the user lacks Jackson.
    requires static com.fasterxml.jackson.annotation;

    exports org.aliasent;
    exports org.aliasent.internal to
            org.aliasent.reactive;

    opens org.aliasent to
            com.fasterxml.jackson.databind,
            tools.jackson.databind;
}
