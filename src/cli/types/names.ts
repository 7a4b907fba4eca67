/** What a parameter cannot be called. */
const RESERVED = `arguments await break case catch class const continue debugger default delete do
  else enum eval export extends false finally for function if implements import in instanceof
  interface let new null package private protected public return static super switch this throw true
  try typeof var void while with yield`.split(/\s+/)

/**
 * Makes a type's name of any text, such as `TicketSaved` of "ticket:saved". It is empty if the text
 * has no Latin letter. A digit ends a word, since the library would otherwise respell the name.
 */
export function typeName(text = ''): string {
  const words =
    text
      .normalize('NFD')
      .replace(/\p{Mark}/gu, '')
      .match(/[A-Za-z]+|\d+/g) ?? []
  return words
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('')
    .replace(/^\d+/, '')
}

/** Makes a parameter's name of any text. It is empty if there is no usable one. */
export function parameterName(text?: string): string {
  const name = typeName(text).replace(/^[A-Z]+/, (capitals) => capitals.toLowerCase())
  return RESERVED.includes(name) ? '' : name
}

/** Adds a name to those that are taken, with a number after it if need be. */
export function claim(wanted: string, taken: Set<string>): string {
  let name = wanted
  for (let number = 2; taken.has(name); number++) name = wanted + number
  taken.add(name)
  return name
}
