package org.aliasent.examples.kotlin

import io.vertx.core.Vertx
import io.vertx.core.eventbus.Message
import io.vertx.kotlin.coroutines.CoroutineVerticle
import io.vertx.kotlin.coroutines.coAwait
import kotlinx.coroutines.launch
import org.aliasent.AliasException
import org.aliasent.reactive.Aliases
import kotlin.io.path.Path

const val ADDRESS = "aliases.describe"

/** Answers on the event bus. [describe], from Coroutines.kt, suspends, so the event loop is never held. */
class AliasVerticle(
    private val aliases: Aliases,
) : CoroutineVerticle() {
    override suspend fun start() {
        vertx.eventBus().localConsumer(ADDRESS) { request: Message<String> ->
            launch {
                try {
                    request.reply(aliases.describe(request.body()))
                } catch (unreadable: AliasException) {
                    request.fail(503, unreadable.reason())
                }
            }
        }
    }
}

/** Asks the verticle where mail goes. usage: AliasVerticleKt ALIASES NAME */
suspend fun main(args: Array<String>) {
    val vertx: Vertx = Vertx.vertx()
    try {
        Aliases.file(vertx, Path(args[0])).use { aliases: Aliases ->
            vertx.deployVerticle(AliasVerticle(aliases)).coAwait()
            val reply: Message<String> = vertx.eventBus().request<String>(ADDRESS, args[1]).coAwait()
            println(reply.body())
        }
    } finally {
        vertx.close().coAwait()
    }
}
