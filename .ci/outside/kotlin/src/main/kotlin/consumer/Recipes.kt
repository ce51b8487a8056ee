package consumer

import org.aliasent.AliasEnt
import org.aliasent.reactive.Aliases
import org.aliasent.reactive.aliases
import org.aliasent.reactive.awaitByName
import org.aliasent.reactive.awaitNext
import org.aliasent.reactive.component1
import org.aliasent.reactive.component2
import org.aliasent.reactive.entriesAsFlow
import org.aliasent.reactive.expandAsFlow
import org.aliasent.reactive.kind
import org.aliasent.reactive.localDomains
import org.aliasent.reactive.maxStaleness
import org.aliasent.reactive.useCursor
import org.aliasent.reactive.value
import java.nio.file.Path
import kotlin.time.Duration.Companion.milliseconds

fun open(path: Path): Aliases =
    aliases {
        file(path)
        maxStaleness(200.milliseconds)
        localDomains(setOf("example.org"))
    }

suspend fun show(aliases: Aliases) {
    val root: AliasEnt? = aliases.awaitByName("root")
    println(root?.members ?: "no such alias")

    aliases.entriesAsFlow().collect { (name, members) -> println("$name: $members") }
    aliases.expandAsFlow("root").collect { println("${it.kind} ${it.value}") }

    val first: AliasEnt? = aliases.useCursor { it.awaitNext() }
    println(first?.name)
}

suspend fun readme() {
    Aliases.text("root: ann, bob").use { aliases ->
        println(aliases.awaitByName("root")?.members ?: "no such alias")
        aliases.expandAsFlow("root").collect { println("${it.kind} ${it.value}") }
    }
}
