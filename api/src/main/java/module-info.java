import org.jspecify.annotations.NullMarked;

/** Values and interfaces of the Unix mail aliases database. */
@NullMarked
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module org.aliasent {
    requires transitive org.jspecify;
    requires transitive org.reactivestreams;
    requires transitive reactor.core;

    exports org.aliasent;
}
