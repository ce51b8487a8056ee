import org.jspecify.annotations.NullMarked;

/** The Unix mail aliases database on Reactor and the Vert.x file system. */
@NullMarked
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"})
module org.aliasent.reactive {
    requires transitive io.vertx.core;
    requires transitive org.aliasent;
    requires com.sun.jna;

    exports org.aliasent.reactive;
}
