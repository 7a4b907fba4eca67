import { RESERVED_NAMES } from '../../model/address.ts'

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.@+'’#=&~|!$ -]{0,99}$/u
/** The longest name that a folder can have. */
const MAX_BYTES = 255

export const USERNAME_RULE =
  'A name has up to 100 letters, digits, spaces and _.@+-\'’#=&~|!$, in 255 bytes. It starts with a letter, a digit or "_", does not end in ".git", and is none of Oriel’s own addresses, such as "api".'

/** A name from outside, if it can be an account's, and so a folder and a part of addresses. */
export function toUsername(text: unknown): string | undefined {
  if (typeof text !== 'string') return undefined
  const name = text.normalize().trim()
  const isUsable =
    NAME.test(name) &&
    // These are invisible, so two names would look alike.
    !/\p{Default_Ignorable_Code_Point}| {2}/u.test(name) &&
    Buffer.byteLength(name) <= MAX_BYTES &&
    !name.endsWith('.git') &&
    !RESERVED_NAMES.has(name)
  return isUsable ? name : undefined
}

/** Names with the same result are one name to a reader, and to some file systems. */
export const foldName = (name: string) => name.normalize('NFKC').toUpperCase().toLowerCase()

/** The one of `names` that `wanted` means: the closest spelling, if there are several. */
export function closestName(wanted: string, names: string[]): string | undefined {
  const folded = foldName(wanted)
  const alike = names.filter((name) => foldName(name) === folded)
  return (
    alike.find((name) => name === wanted) ??
    alike.find((name) => name.normalize() === wanted.normalize()) ??
    alike[0]
  )
}
