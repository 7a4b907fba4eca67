import { isUtf8 } from 'node:buffer'

/**
 * git's names are bytes, and ours are text. A name that is not UTF-8 is percent-encoded, so `café`
 * in Latin-1 is `caf%E9`. `bytes` has a character for each byte, as `toString('latin1')` gives.
 */
function decodeName(bytes: string): string {
  const buffer = Buffer.from(bytes, 'latin1')
  if (isUtf8(buffer)) return buffer.toString()
  return bytes.replace(
    /[%\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

/** Decodes a path or a ref part by part, since each part may have an encoding of its own. */
export const decodePath = (bytes: string) => bytes.split('/').map(decodeName).join('/')

/** Keys values by decoded name. An encoded name that equals another name is encoded again. */
export function byName<Value>(named: [bytes: string, value: Value][]): Map<string, Value> {
  const real = new Set(named.map(([bytes]) => Buffer.from(bytes, 'latin1').toString()))
  const values = new Map<string, Value>()
  for (const [bytes, value] of named) {
    let name = decodePath(bytes)
    const isEncoded = !isUtf8(Buffer.from(bytes, 'latin1'))
    while (isEncoded && (real.has(name) || values.has(name))) name = name.replaceAll('%', '%25')
    values.set(name, value)
  }
  return values
}
