import { OrielError } from '../../../model/error.ts'
import { closestName, toUsername, USERNAME_RULE } from '../../core/username.ts'

export const refuseName = (code: 'invalid-argument' | 'conflict', message: string) =>
  new OrielError(code, message, { field: 'username' })

export function validName(text: string): string {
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
