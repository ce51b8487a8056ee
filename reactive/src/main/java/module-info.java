import org.jspecify.annotations.NullMarked;

/** The Unix mail aliases database on Reactor and the Vert.x file system. */
@NullMarked
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic", "module"})
module org.aliasent.reactive {
    requires transitive io.vertx.core;
    requires transitive org.aliasent;
    requires com.sun.jna;
    requires static com.fasterxml.jackson.annotation;

    // Only the Kotlin extensions need these modules, and any caller of those has them.
    requires static kotlin.stdlib;
    requires static kotlinx.coroutines.core;
    requires static kotlinx.coroutines.reactive;
    requires static kotlinx.coroutines.reactor;

    exports org.aliasent.reactive;

    opens org.aliasent.reactive to
            com.fasterxml.jackson.databind,
            tools.jackson.databind;
}
