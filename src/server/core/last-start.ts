import { logFailure } from '../lib/log.ts'
import { readMetadata, writeMetadata } from '../store/metadata.ts'
import type { Store } from '../store/tables.ts'
import type { Deps } from './deps.ts'
import { type Settings, type SignInKind, signInKindOf } from './settings.ts'

/** The settings that a command needs, which it takes from the server in place of flags of its own. */
export interface LastStart extends Pick<Settings, 'origin' | 'operator'> {
  signIn: SignInKind
}

export function describeStart(settings: Settings): LastStart {
  return { origin: settings.origin, operator: settings.operator, signIn: signInKindOf(settings) }
}

/** A failure is only logged, since a server must be able to start on a read-only database. */
export function recordStart({ store, settings }: Deps<'store' | 'settings'>): Promise<void> {
  const json = JSON.stringify(describeStart(settings))
  return writeMetadata(store, 'lastStart', json).catch(logFailure)
}

/** Undefined until a server of this version has started. */
export async function readLastStart(store: Store): Promise<LastStart | undefined> {
  const json = await readMetadata(store, 'lastStart')
  return json ? JSON.parse(json) : undefined
}
