package consumer

import kotlinx.coroutines.CoroutineStart
import kotlinx.coroutines.async
import kotlinx.coroutines.coroutineScope
import kotlinx.coroutines.flow.first
import kotlinx.coroutines.flow.toList
import org.aliasent.AliasChange
import org.aliasent.AliasException
import org.aliasent.Destination
import org.aliasent.reactive.Aliases
import org.aliasent.reactive.aliases
import org.aliasent.reactive.awaitByName
import org.aliasent.reactive.awaitClose
import org.aliasent.reactive.awaitCloseGracefully
import org.aliasent.reactive.awaitExplain
import org.aliasent.reactive.awaitNext
import org.aliasent.reactive.awaitResolve
import org.aliasent.reactive.awaitRewind
import org.aliasent.reactive.awaitStatus
import org.aliasent.reactive.changesAsFlow
import org.aliasent.reactive.code
import org.aliasent.reactive.component1
import org.aliasent.reactive.component2
import org.aliasent.reactive.component3
import org.aliasent.reactive.deliveryChangesToAsFlow
import org.aliasent.reactive.destinations
import org.aliasent.reactive.diagnosticsAsFlow
import org.aliasent.reactive.entriesThenChangesAsFlow
import org.aliasent.reactive.expandAllAsFlow
import org.aliasent.reactive.explainAllAsFlow
import org.aliasent.reactive.files
import org.aliasent.reactive.kind
import org.aliasent.reactive.maxStaleness
import org.aliasent.reactive.name
import org.aliasent.reactive.path
import org.aliasent.reactive.reachingAsFlow
import org.aliasent.reactive.reachingThroughAsFlow
import org.aliasent.reactive.refusal
import org.aliasent.reactive.repairsAsFlow
import org.aliasent.reactive.serviceTimeout
import org.aliasent.reactive.temporary
import org.aliasent.reactive.text
import org.aliasent.reactive.value
import java.nio.file.Path
import java.time.Instant
import kotlin.io.path.deleteExisting
import kotlin.io.path.moveTo
import kotlin.io.path.writeText
import kotlin.time.Duration
import kotlin.time.Duration.Companion.seconds

private fun expect(
    expected: Any?,
    actual: Any?,
) = check(expected == actual) { "expected $expected but got $actual" }

/** What the manual's recipes leave out. The script that runs this fails if an extension is in neither. */
suspend fun useEveryExtension(path: Path) {
    path.writeText("root: ann\naway: :defer: later\n")
    aliases {
        files(listOf(path))
        maxStaleness(Duration.ZERO)
        serviceTimeout(10.seconds)
    }.use { aliases ->
        ask(aliases)
        review(Aliases.text("a : b\nb: c\n"))
        follow(aliases, path)
        path.deleteExisting()
        expect(path, (runCatching { aliases.awaitStatus() }.exceptionOrNull() as AliasException).path)
        aliases.awaitCloseGracefully()
    }
}

private suspend fun ask(aliases: Aliases) {
    val (name, members, local) = aliases.awaitByName("ROOT")!!
    expect(Triple("root", listOf("ann"), true), Triple(name, members, local))
    expect(true, (aliases.awaitByName("away")!!.destinations.single() as Destination.Reject).temporary)
    expect(listOf("ann", "bob"), aliases.expandAllAsFlow(listOf("root", "bob")).toList().map { it.value })
    expect(listOf("user"), aliases.awaitByName("root")!!.destinations.map(Destination::kind))
    expect("root", aliases.reachingAsFlow("ann").first().name)
    expect("special-item", aliases.diagnosticsAsFlow().first().kind)

    expect(listOf("ann"), aliases.awaitResolve("<root>").destinations.map { it.value })
    expect(451 to "later", aliases.awaitResolve("away").refusal?.let { it.code to it.text })

    val status = aliases.awaitStatus()
    expect(listOf(2, 0, emptyList<String>()), listOf(status.aliases, status.warnings, status.unavailable))
    expect(emptyList<String>(), status.notInstalled)
    expect(false, status.loadedAt.isAfter(Instant.now()))

    val cursor = aliases.cursor()
    val first = cursor.awaitNext()
    cursor.awaitRewind()
    expect(true, first != null && first == cursor.awaitNext())
    cursor.awaitClose()
}

private suspend fun review(aliases: Aliases) {
    expect("a", aliases.reachingThroughAsFlow("b").first().name)
    val route = aliases.awaitExplain("B")
    expect(listOf("B", "b", "text", 2), listOf(route.text, route.alias, route.file.toString(), route.line))
    expect(listOf(listOf("no-alias"), "c"), route.routes.single().let { listOf(it.reasons, it.destination?.value) })
    val change = aliases.deliveryChangesToAsFlow(Aliases.text("a: d\nb: c\n")).first()
    expect("a d c", "${change.name} ${change.gained.single().value} ${change.lost.single().value}")
    expect("modified", change.kind)
    expect(listOf("a", null), aliases.explainAllAsFlow().first().let { listOf(it.alias, it.includedFrom) })
    val repair = aliases.repairsAsFlow().first()
    expect(listOf("text", 1, "a : b\n", "a: b\n"), listOf(repair.file.toString(), repair.line, repair.before, repair.after))
    expect(listOf(Charsets.UTF_8, setOf("trailing-blank")), listOf(repair.charset, repair.kinds))
    expect(emptySet<String>(), repair.mayMoveMailOn)
}

private suspend fun follow(
    aliases: Aliases,
    path: Path,
) = coroutineScope {
    expect("added root", aliases.entriesThenChangesAsFlow().first().let { "${it.kind} ${it.name}" })

    val change = async(start = CoroutineStart.UNDISPATCHED) { aliases.changesAsFlow().first() }
    var saves = 0
    while (!change.isCompleted) {
        path.resolveSibling("next").apply { writeText("root: bob${saves++}\naway: :defer: later\n") }.moveTo(path, overwrite = true)
        kotlinx.coroutines.delay(50)
    }
    val (before, after) = change.await() as AliasChange.Modified
    expect(before.name, after.name)
}
