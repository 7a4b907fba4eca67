import type { Session } from '../../api/contract/auth.ts'
import type { Actor } from './callers.ts'
import type { Settings } from './settings.ts'

/** Passwords are the way in exactly when there is no other. */
export function offersPasswords({ signIn, demoAccounts }: Settings): boolean {
  return !signIn && demoAccounts.length === 0
}

export function describeSession(viewer: Actor | undefined, settings: Settings): Session {
  return {
    viewer: viewer ? { username: viewer.username, isOperator: viewer.isOperator } : null,
    demoAccounts: settings.demoAccounts,
    signIn: offersPasswords(settings) ? 'password' : settings.signIn?.kind,
  }
}
