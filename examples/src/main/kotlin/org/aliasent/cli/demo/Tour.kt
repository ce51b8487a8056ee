package org.aliasent.cli.demo

import io.vertx.core.Vertx
import io.vertx.kotlin.coroutines.coAwait
import kotlinx.coroutines.flow.count
import kotlinx.coroutines.runBlocking
import org.aliasent.examples.kotlin.ADDRESS
import org.aliasent.examples.kotlin.AliasVerticle
import org.aliasent.reactive.Aliases
import org.aliasent.reactive.entriesAsFlow
import java.nio.file.Path

/** Counts the aliases of [file], then asks the example's verticle about each of [names]. */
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
