import { isUtf8 } from 'node:buffer'

const BYTE_ORDER_MARKS: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' }
const META_CHARSET = /<meta[^>]+charset\s*=\s*["']?([\w:.-]+)/i

/** Decodes an HTML file, in whichever encoding it was saved. */
export function decodeHtml(bytes: Buffer): string {
  return decodeText(bytes, META_CHARSET.exec(bytes.toString('latin1', 0, 1024))?.[1])
}

export function decodeText(bytes: Buffer, declared?: string): string {
  // Without `stream`, some versions of Node decode Windows-1252 as Latin-1.
  return chooseDecoder(bytes, declared).decode(bytes, { stream: true })
}

/** Goes by a byte order mark, then by whether it is UTF-8, then by the encoding that it declares. */
export function chooseDecoder(bytes: Buffer, declared?: string) {
  const marked = BYTE_ORDER_MARKS[bytes.toString('hex', 0, 2)]
  if (!marked && isUtf8(bytes)) return new TextDecoder()
  return decoderFor(marked ?? declared) ?? guessDecoder(bytes)
}

export const isBinary = (decoded: string) => decoded.includes('\0')

/** Undefined if the encoding is unknown. */
export function decoderFor(encoding = ''): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(encoding)
  } catch {
    return undefined
  }
}

/** Assumes damaged UTF-8 if any multi-byte character is valid, which is rare in Windows-1252. */
const guessDecoder = (bytes: Buffer) =>
  new TextDecoder(/[^\p{ASCII}\ufffd]/u.test(bytes.toString()) ? 'utf-8' : 'windows-1252')
