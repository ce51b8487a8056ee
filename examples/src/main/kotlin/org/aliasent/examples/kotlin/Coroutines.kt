package org.aliasent.examples.kotlin

import io.vertx.core.Vertx
import io.vertx.core.eventbus.Message
import io.vertx.kotlin.coroutines.CoroutineVerticle
import io.vertx.kotlin.coroutines.coAwait
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.count
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.launch
import kotlinx.coroutines.runBlocking
import org.aliasent.AliasEnt
import org.aliasent.AliasException
import org.aliasent.Destination
import org.aliasent.reactive.Aliases
import org.aliasent.reactive.awaitByName
import org.aliasent.reactive.entriesAsFlow
import org.aliasent.reactive.expandAsFlow
import java.nio.file.Path

private const val ADDRESS = "aliases.describe"

/** No `else`: the compiler knows every kind of destination. */
fun describe(destination: Destination): String =
    when (destination) {
        is Destination.LocalUser -> "the mailbox of ${destination.name}"
        is Destination.Address -> "the address ${destination.address}"
        is Destination.File -> "the file ${destination.path}"
        is Destination.Command -> "the command ${destination.command}"
        is Destination.Include -> "the list in ${destination.path}"
        is Destination.Reject -> "a refusal: ${destination.message}"
    }

suspend fun Aliases.describe(name: String): String {
    val alias: AliasEnt = awaitByName(name) ?: return "$name is no alias"
    val destinations: Flow<String> = expandAsFlow(alias.name).map { describe(it) }
    return "${alias.name} goes to ${destinations.toList().joinToString()}"
}

/** Answers on the event bus. A lookup suspends, so the event loop is never held. */
class AliasVerticle(
    private val aliases: Aliases,
) : CoroutineVerticle() {
    override suspend fun start() {
        vertx.eventBus().localConsumer(ADDRESS) { request: Message<String> ->
            launch {
                try {
                    request.reply(aliases.describe(request.body()))
                } catch (unknown: AliasException) {
                    request.fail(503, unknown.message)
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
