package org.aliasent.examples.kotlin

import io.vertx.core.Vertx
import io.vertx.core.eventbus.Message
import io.vertx.kotlin.coroutines.CoroutineVerticle
import io.vertx.kotlin.coroutines.coAwait
import kotlinx.coroutines.flow.count
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import org.aliasent.AliasException
import org.aliasent.reactive.Aliases
import org.aliasent.reactive.entriesAsFlow
import java.nio.file.Path

private const val ADDRESS = "aliases.describe"

/** Asks a `CoroutineVerticle` where mail goes. usage: AliasVerticleKt ALIASES NAME... */
fun main(args: Array<String>) = tour(Path.of(args[0]), args.drop(1)).forEach(::println)

/** Answers on the event bus. A lookup suspends, so the event loop is never held. [describe] is in Coroutines.kt. */
class AliasVerticle(
    private val aliases: Aliases,
) : CoroutineVerticle() {
    override suspend fun start() {
        vertx.eventBus().localConsumer(ADDRESS) { request: Message<String> ->
            launch {
                try {
                    request.reply(aliases.describe(request.body()))
                } catch (unknown: AliasException) {
                    request.fail(503, unknown.reason())
                }
            }
        }
    }
}

/** Counts the aliases of [file], then asks the verticle about each of [names]. */
fun tour(
    file: Path,
    names: List<String>,
): List<String> =
    runBlocking {
        val vertx: Vertx = Vertx.vertx()
        try {
            Aliases.file(vertx, file).use { aliases: Aliases ->
                val count: Int = aliases.entriesAsFlow().count()
                vertx.deployVerticle(AliasVerticle(aliases)).coAwait()
                listOf("$count aliases") + names.map { vertx.ask(it) }
            }
        } finally {
            vertx.close().coAwait()
        }
    }

private suspend fun Vertx.ask(name: String): String = eventBus().request<String>(ADDRESS, name).coAwait().body()
