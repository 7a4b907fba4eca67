import { RESERVED_NAMES } from '../../model/address.ts'

const NAME = /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_.@+'’#=&~|!$ -]{0,99}$/u
/** The longest name that a folder can have. */
const MAX_BYTES = 255

export const USERNAME_RULE =
  'A name has up to 100 letters, digits, spaces and _.@+-\'’#=&~|!$, in 255 bytes. It starts with a letter, a digit or "_", does not end in ".git", and is none of Oriel’s own addresses, such as "api".'

/** Normalizes untrusted text to a username, if it is safe as a folder name and in URLs. */
export function toUsername(text: unknown): string | undefined {
  if (typeof text !== 'string') return undefined
  const name = text.normalize().trim()
  const isUsable =
    NAME.test(name) &&
    // Invisible characters and double spaces would let two names look alike.
    !/\p{Default_Ignorable_Code_Point}| {2}/u.test(name) &&
    Buffer.byteLength(name) <= MAX_BYTES &&
    !name.endsWith('.git') &&
    !RESERVED_NAMES.has(name)
  return isUsable ? name : undefined
}

/** Names that fold to the same text look the same to people, and to some file systems. */
export const foldName = (name: string) => name.normalize('NFKC').toUpperCase().toLowerCase()

/** Finds the name that folds to the same text as `wanted`, preferring the closest spelling. */
export function closestName(wanted: string, names: string[]): string | undefined {
  const folded = foldName(wanted)
  const matches = names.filter((name) => foldName(name) === folded)
  return (
    matches.find((name) => name === wanted) ??
    matches.find((name) => name.normalize() === wanted.normalize()) ??
    matches[0]
  )
}
