// Some services quote a request in their answer, as in "Bad token: abc". Scrubbing is only a second
// defence: no pattern can find a secret that a service has shortened or transformed in its own way.

const REPLACEMENT = '[secret]'
/** A shorter run of Base64 or hex would be found in ordinary text. */
const MIN_ENCODED_LENGTH = 8
const ENTITIES: Record<string, string> = {
  '&': 'amp',
  '<': 'lt',
  '>': 'gt',
  '"': 'quot',
  "'": 'apos',
}

/** Makes a function that replaces each of the secrets in a text, also in the usual encodings. */
export function createScrubber(secrets: string[]): (text: string) => string {
  const patterns = [...new Set(secrets.flatMap(formsOf))]
    // If one secret holds another, replacing the shorter first would leave the rest of the longer.
    .sort((a, b) => b.length - a.length)
    .map((form) => new RegExp(form.replace(/[^A-Za-z0-9]/gu, spellingsOf), 'gi'))
  const replaceIn = (text: string) =>
    patterns.reduce((rest, pattern) => rest.replace(pattern, REPLACEMENT), text)

  return (text) => {
    // UTF-16 or UTF-32 that is not labelled as such has NULs between the secret's characters.
    const narrow = text.replaceAll('\0', '')
    const scrubbed = replaceIn(narrow)
    return scrubbed === narrow ? text : scrubbed
  }
}

function formsOf(secret: string): string[] {
  const bytes = Buffer.from(secret)
  const encoded = [
    bytes.toString('hex'),
    ...base64Of(bytes, 'base64'),
    ...base64Of(bytes, 'base64url'),
  ]
  // Most servers read a header as Latin-1.
  const misread = bytes.toString('latin1')
  // This is left of it when an answer in another charset is read as UTF-8.
  const garbled = Buffer.from(secret, 'latin1').toString()
  return [secret, misread, garbled, ...encoded.filter(({ length }) => length >= MIN_ENCODED_LENGTH)]
}

/**
 * Base64 takes three bytes at a time, so a secret inside longer text has three spellings. Each is
 * cut to the characters that do not depend on that text.
 */
function base64Of(bytes: Buffer, alphabet: 'base64' | 'base64url'): string[] {
  return [0, 1, 2].map((offset) => {
    const shifted = Buffer.concat([Buffer.alloc(offset), bytes])
    const [start, end] = [Math.ceil((offset * 4) / 3), Math.floor((shifted.length * 4) / 3)]
    return shifted.toString(alphabet).slice(start, end)
  })
}

/** A pattern for one character as it is, and as URLs, JSON and HTML escape it, even twice over. */
function spellingsOf(character: string): string {
  const hex = (code: number, digits: number) => code.toString(16).padStart(digits, '0')
  const code = character.codePointAt(0) ?? 0
  const units = character.split('').map((unit) => hex(unit.charCodeAt(0), 4))
  const spellings = [
    [...Buffer.from(character)].map((byte) => `%(?:25)?${hex(byte, 2)}`).join(''),
    units.map((unit) => `\\\\{1,2}u${unit}`).join(''),
    `&#(?:0*${code}|x0*${hex(code, 1)});`,
    ENTITIES[character] && `&${ENTITIES[character]};`,
    character === ' ' && '\\+',
    `\\\\{0,3}${units.map((unit) => `\\u${unit}`).join('')}`,
  ]
  return `(?:${spellings.filter(Boolean).join('|')})`
}
