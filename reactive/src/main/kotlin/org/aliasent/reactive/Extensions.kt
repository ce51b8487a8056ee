// These extensions need only Kotlin's standard library. Those that need coroutines belong in Coroutines.kt.

package org.aliasent.reactive

import org.aliasent.AliasChange
import org.aliasent.AliasEnt
import org.aliasent.AliasException
import org.aliasent.Destination
import org.aliasent.Recipient
import java.nio.file.Path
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
