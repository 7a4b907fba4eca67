import type { Json } from '../../protocol/json.ts'
import type { StorageEntry, StorageOptions } from '../../protocol/methods.ts'
import { connect } from '../connect.ts'
import type { BridgeError } from '../errors.ts'

/** Each conflict means that another writer got through, so only a crowd uses these up. */
const MAX_WRITE_ATTEMPTS = 20

type Scope = NonNullable<StorageOptions['scope']>
type Edit = (value: Json) => Json

export interface EntryState {
  /** The stored value, with the edits that are still being saved. */
  value: Json
  isLoading: boolean
  isSaving: boolean
  error?: BridgeError
}

export const LOADING: EntryState = { value: null, isLoading: true, isSaving: false }

const apply = (edits: Edit[], value: Json) => edits.reduce((edited, edit) => edit(edited), value)

/**
 * One entry of the storage, kept current for all the hooks that show it. Its reads and writes take
 * turns, so a late answer never replaces a newer one. Edits that wait are saved in one write.
 */
class LiveEntry {
  state = LOADING
  readonly #key: string
  readonly #scope: Scope
  readonly #listeners = new Set<() => void>()
  readonly #unsaved: Edit[] = []
  #stored: StorageEntry | undefined
  #lastTurn: Promise<void> = Promise.resolve()
  #nextRead: Promise<void> | undefined
  #nextWrite: Promise<void> | undefined
  #isFollowing = false

  constructor(key: string, scope: Scope) {
    this.#key = key
    this.#scope = scope
  }

  subscribe(listener: () => void): () => void {
    // Changes are not read while nothing shows the entry.
    if (this.#listeners.size === 0) void this.reload()
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  reload(): Promise<void> {
    this.#nextRead ??= this.#inTurn(async () => {
      this.#nextRead = undefined
      await this.#read()
    })
    return this.#nextRead
  }

  edit(edit: Edit): Promise<void> {
    const value = edit(this.state.value)
    this.#unsaved.push(edit)
    this.#show({ ...this.state, value, isSaving: true })
    this.#nextWrite ??= this.#inTurn(async () => {
      this.#nextWrite = undefined
      const edits = [...this.#unsaved]
      await this.#write(edits).finally(() => this.#unsaved.splice(0, edits.length))
    })
    return this.#nextWrite
  }

  /** A failure goes into the state, so a caller that ignores the promise has not mishandled it. */
  #inTurn(task: () => Promise<void>): Promise<void> {
    const turn = this.#lastTurn.then(task)
    this.#lastTurn = turn.then(
      () => this.#settle(),
      (error) => this.#settle(error),
    )
    return turn
  }

  async #read(): Promise<StorageEntry> {
    const host = await connect()
    if (!this.#isFollowing) {
      this.#isFollowing = true
      host.on('storage', ({ key, scope }) => {
        if (key === this.#key && scope === this.#scope && this.#listeners.size > 0) this.reload()
      })
    }
    const entry = await host.storage.getEntry(this.#key, { scope: this.#scope })
    // An unchanged value keeps its identity, which effects and memos depend on.
    if (entry.version !== this.#stored?.version) this.#stored = entry
    return entry
  }

  async #write(edits: Edit[]): Promise<void> {
    const { storage } = await connect()
    let entry = this.#stored ?? (await this.#read())
    for (let attempt = 1; ; attempt++) {
      const value = apply(edits, entry.value)
      try {
        const options = { scope: this.#scope, ifVersion: entry.version }
        this.#stored = { value, version: await storage.set(this.#key, value, options) }
        return
      } catch (error) {
        if ((error as BridgeError).code !== 'conflict' || attempt === MAX_WRITE_ATTEMPTS)
          throw error
        entry = await this.#read()
      }
    }
  }

  #settle(error?: BridgeError): void {
    let value = this.#stored?.value ?? null
    try {
      value = apply(this.#unsaved, value)
    } catch {
      // An edit that throws on this value does so again in its own turn, which reports it.
    }
    this.#show({ value, isLoading: false, isSaving: this.#unsaved.length > 0, error })
  }

  #show(state: EntryState): void {
    this.state = state
    for (const listener of this.#listeners) listener()
  }
}

const entries = new Map<string, LiveEntry>()

/** The host tells a frame only of others' changes, so its own hooks must share each entry. */
export function liveEntry(key: string, scope: Scope): LiveEntry {
  const id = `${scope}:${key}`
  const entry = entries.get(id) ?? new LiveEntry(key, scope)
  entries.set(id, entry)
  return entry
}
