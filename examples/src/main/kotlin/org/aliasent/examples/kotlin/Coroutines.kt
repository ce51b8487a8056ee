package org.aliasent.examples.kotlin

import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.map
import kotlinx.coroutines.flow.toList
import org.aliasent.AliasEnt
import org.aliasent.Destination
import org.aliasent.reactive.Aliases
import org.aliasent.reactive.aliases
import org.aliasent.reactive.awaitByName
import org.aliasent.reactive.expandAsFlow
import kotlin.io.path.Path

/** Says where mail goes, with a suspending lookup and a flow. usage: CoroutinesKt ALIASES NAME... */
suspend fun main(args: Array<String>) {
    aliases { file(Path(args[0])) }.use { aliases: Aliases ->
        args.drop(1).forEach { name -> println(aliases.describe(name)) }
    }
}

suspend fun Aliases.describe(name: String): String {
    // Null means "no such alias". A file that cannot be read throws an AliasException instead.
    val alias: AliasEnt = awaitByName(name) ?: return "$name is no alias"
    val destinations: Flow<String> = expandAsFlow(alias.name).map { describe(it) }
    return "${alias.name} goes to ${destinations.toList().joinToString()}"
}

/** No `else`: the compiler knows every kind of destination. */
private fun describe(destination: Destination): String =
    when (destination) {
        is Destination.LocalUser -> "the mailbox of ${destination.name}"
        is Destination.Address -> "the address ${destination.address}"
        is Destination.File -> "the file ${destination.path}"
        is Destination.Command -> "the command ${destination.command}"
        is Destination.Include -> "the list in ${destination.path}"
        is Destination.Reject -> "a refusal: ${destination.message}"
    }
