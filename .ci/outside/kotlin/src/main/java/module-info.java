module consumer {
    requires kotlin.stdlib;
    requires kotlinx.coroutines.core;
    requires kotlinx.coroutines.reactor;
    requires org.aliasent.reactive;
}
