import { OrielError } from '../../../model/error.ts'
import { PASSWORD_LENGTH } from '../../../model/password.ts'
import { foldName } from '../../core/username.ts'

// Lists of leaked passwords have few that are long enough to matter here, and many of those are
// walks over the keyboard. So a password is measured in pieces, and is not looked up in a list.
const WALKS = `01234567890 abcdefghijklmnopqrstuvwxyz !@#$%^&*() qwertyuiop asdfghjkl zxcvbnm qwertz
  azerty 1qaz2wsx3edc4rfv5tgb qazwsxedcrfvtgb zaq1xsw2cde3 1q2w3e4r5t6y7u8i9o0p`.split(/\s+/)
const WORDS = `password passw0rd p@ssword p@ssw0rd passphrase administrator operator oriel changeme
  letmein welcome iloveyou trustno1 secret default monkey dragon football baseball sunshine princess
  superman starwars whatever`.split(/\s+/)

const withoutRepeats = (text: string) => text.replace(/(.+?)\1+/gsu, '$1')
const reversed = (text: string) => [...text].reverse().join('')
const FAMILIAR = [...WORDS.map(withoutRepeats), ...WALKS, ...WALKS.map(reversed)]

const MIN_FAMILIAR_LENGTH = 3
const MIN_PIECES = 7

const lengthOf = (text: string) => [...text].length

/** Throws an error that says what is wrong with a new password. */
export function requireStrong(password: string, username: string): void {
  const weakness = weaknessOf(password, username)
  if (weakness) throw new OrielError('invalid-argument', weakness, { field: 'password' })
}

function weaknessOf(password: string, username: string): string | undefined {
  const { min, max } = PASSWORD_LENGTH
  const length = lengthOf(password.normalize())
  if (length < min) return `That password is too short. Use at least ${min} characters.`
  if (length > max) return `That password is too long. Use at most ${max} characters.`

  const own = foldName(password).replaceAll(foldName(username), '')
  if (lengthOf(username) >= MIN_FAMILIAR_LENGTH && lengthOf(own) < min)
    return `That password is too weak: it needs ${min} characters besides your username.`
  const unrepeated = withoutRepeats(foldName(password))
  if (lengthOf(unrepeated) < MIN_PIECES)
    return 'That password is too weak: it repeats itself. Try a few unrelated words.'
  if (countPieces(unrepeated) < MIN_PIECES)
    return 'That password is too weak: it is mostly a common word or a run of keys. Try a few unrelated words.'
  return undefined
}

/** A stretch of a common word or a keyboard walk is one piece, and so is each other character. */
function countPieces(text: string): number {
  let pieces = 0
  for (let start = 0; start < text.length; pieces++) {
    let end = start + 1
    while (end < text.length && isFamiliar(text.slice(start, end + 1))) end++
    start = end - start >= MIN_FAMILIAR_LENGTH ? end : start + 1
  }
  return pieces
}

const isFamiliar = (stretch: string) => FAMILIAR.some((text) => text.includes(stretch))
