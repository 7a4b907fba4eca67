import { OrielError } from '../../../model/error.ts'
import { closestName, toUsername, USERNAME_RULE } from '../../core/username.ts'
import type { Store } from '../../store/tables.ts'
import { knownNames } from '../sign-in/logins.ts'
import { openInvitations } from './link-store.ts'

const ALPHABETS = [/\p{Script=Latin}/u, /\p{Script=Cyrillic}/u, /\p{Script=Greek}/u]

export const refuseName = (code: 'invalid-argument' | 'conflict', message: string) =>
  new OrielError(code, message, { field: 'username' })

function validName(text: string): string {
  const username = toUsername(text)
  if (username) return username
  throw refuseName('invalid-argument', `That cannot be a username. ${USERNAME_RULE}`)
}

/** An operator may give out a name that is in use, such as a folder's, but not its look-alike. */
export function exactName(text: string, namesInUse: string[]): string {
  const wanted = validName(text)
  const inUse = closestName(wanted, namesInUse) ?? wanted
  if (inUse.normalize() === wanted) return inUse
  throw refuseName(
    'conflict',
    `${wanted} looks like ${inUse}, which is in use. Spell it that way, or choose another name.`,
  )
}

/** A newcomer may take only a name that resembles none in use. */
export function freeName(text: string, namesInUse: string[]): string {
  const wanted = validName(text)
  // Many letters of these alphabets look the same, so a mixed name could pass for someone else's.
  if (ALPHABETS.filter((alphabet) => alphabet.test(wanted)).length > 1)
    throw refuseName('invalid-argument', 'A username cannot mix Latin, Cyrillic and Greek letters.')
  if (!closestName(wanted, namesInUse)) return wanted
  throw refuseName('conflict', `The username ${wanted} is taken. Choose another.`)
}

/** The names of users, of repositories' owners, and in open invitations. */
export async function reservedNames(store: Store): Promise<string[]> {
  const invited = await openInvitations(store).select('username').execute()
  return [...(await knownNames(store)), ...invited.flatMap(({ username }) => username ?? [])]
}
