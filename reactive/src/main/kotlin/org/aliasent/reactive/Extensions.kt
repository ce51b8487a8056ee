// These extensions need only Kotlin's standard library. Those that need coroutines belong in Coroutines.kt.

package org.aliasent.reactive

import org.aliasent.AliasChange
import org.aliasent.AliasEnt
import org.aliasent.AliasException
import org.aliasent.DeliveryChange
import org.aliasent.Destination
import org.aliasent.Recipient
import org.aliasent.Repair
import org.aliasent.Route
import java.nio.charset.Charset
import java.nio.file.Path
import java.time.Instant
import kotlin.time.Duration
import kotlin.time.toJavaDuration

/**
 * Makes an [Aliases], starting from the settings of [Aliases.system]. It does no I/O.
 *
 * ```
 * val aliases = aliases { file(path); maxStaleness(200.milliseconds) }
 * ```
 */
public inline fun aliases(settings: Aliases.Builder.() -> Unit): Aliases = Aliases.builder().apply(settings).build()

/** How long after a change a lookup may still miss it. Zero checks every time, and [Duration.INFINITE] never. */
public fun Aliases.Builder.maxStaleness(maxStaleness: Duration): Aliases.Builder = maxStaleness(maxStaleness.toJavaDuration())

/** How long a native module or a disk may take over one call before that fails as try-again. */
public fun Aliases.Builder.serviceTimeout(timeout: Duration): Aliases.Builder = serviceTimeout(timeout.toJavaDuration())

/** Makes [Aliases.expand] take `root@domain` for `root`. Case is ignored. */
public fun Aliases.Builder.localDomains(domains: Collection<String>): Aliases.Builder = localDomains(*domains.toTypedArray())

/** Reads these files as one database. The first that has a name wins. */
public fun Aliases.Builder.files(files: Collection<Path>): Aliases.Builder = files(*files.toTypedArray())

/** How many names lookups can find in the files. */
public val Aliases.Status.aliases: Int get() = aliases()

/** When this version was read. */
public val Aliases.Status.loadedAt: Instant get() = loadedAt()

/** How many warnings this version has. */
public val Aliases.Status.warnings: Int get() = warnings()

/** The installed services that failed, and that the switch passed by. */
public val Aliases.Status.unavailable: List<String> get() = unavailable()

/** The services that the host's switch names and the host lacks. */
public val Aliases.Status.notInstalled: List<String> get() = notInstalled()

/** The members, classified and unquoted. Each read makes the list anew. */
public val AliasEnt.destinations: List<Destination> get() = destinations()

/** The name, in `val (name, members, local) = entry`. */
public operator fun AliasEnt.component1(): String = name()

/** The members, in `val (name, members, local) = entry`. */
public operator fun AliasEnt.component2(): List<String> = members()

/** Whether it is local, in `val (name, members, local) = entry`. */
public operator fun AliasEnt.component3(): Boolean = local()

/** A word for the type: `user`, `address`, `file`, `command`, `include` or `reject`. */
public val Destination.kind: String get() = kind()

/** The name, address, path, command line or message. */
public val Destination.value: String get() = value()

/** Whether the sender should try again: the message starts with a 4xx code. */
public val Destination.Reject.temporary: Boolean get() = temporary()

/** The SMTP reply code. */
public val Destination.Reject.code: Int get() = code()

/** The message without its codes. */
public val Destination.Reject.text: String get() = text()

/** Why the mail would reach nobody, or null if it reaches someone. */
public val Recipient.refusal: Destination.Reject? get() = refusal()

/** The name of the alias, as its latest version spells it. */
public val AliasChange.name: String get() = name()

/** A word for the type: `added`, `removed` or `modified`. */
public val AliasChange.kind: String get() = kind()

/** The entry as it was, in `val (before, after) = change`. */
public operator fun AliasChange.Modified.component1(): AliasEnt = before()

/** The entry as it is, in `val (before, after) = change`. */
public operator fun AliasChange.Modified.component2(): AliasEnt = after()

/** The file concerned, or null if the error is not about a file. */
public val AliasException.path: Path? get() = path()

/** The alias's name. */
public val DeliveryChange.name: String get() = name()

/** The destinations that get the alias's mail only afterwards. */
public val DeliveryChange.gained: List<Destination> get() = gained()

/** The destinations that got the alias's mail only before. */
public val DeliveryChange.lost: List<Destination> get() = lost()

/** `added`, `removed` or `modified`. */
public val DeliveryChange.kind: String get() = kind()

/** The name or member, as it was written. */
public val Route.text: String get() = text()

/** The alias that this step leads to, if any. */
public val Route.alias: String? get() = alias()

/** The file that defines [alias], if any. */
public val Route.file: Path? get() = file()

/** The line of [alias] in [file], or 0. */
public val Route.line: Int get() = line()

/** Why the step was taken or ended. */
public val Route.reasons: List<String> get() = reasons()

/** Where the mail ends up, unless this leads to an alias. */
public val Route.destination: Destination? get() = destination()

/** The steps from the alias's members. */
public val Route.routes: List<Route> get() = routes()

/** The included file in which this member is written, if any. */
public val Route.includedFrom: Path? get() = includedFrom()

/** The aliases file, or an included one. */
public val Repair.file: Path get() = file()

/** The first line to replace. */
public val Repair.line: Int get() = line()

/** The lines as they are. */
public val Repair.before: String get() = before()

/** The lines that replace [before]. */
public val Repair.after: String get() = after()

/** The charset that turns both texts into the file's bytes. */
public val Repair.charset: Charset get() = charset()

/** The kinds of diagnostic that this repair mends. */
public val Repair.kinds: Set<String> get() = kinds()

/** The mail servers that may deliver differently afterwards. */
public val Repair.mayMoveMailOn: Set<String> get() = mayMoveMailOn()
