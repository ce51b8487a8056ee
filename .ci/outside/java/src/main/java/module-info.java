module consumer {
    requires org.aliasent.reactive;
}
