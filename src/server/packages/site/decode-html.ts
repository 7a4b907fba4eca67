import { isUtf8 } from 'node:buffer'

const BYTE_ORDER_MARKS: Record<string, string> = { fffe: 'utf-16le', feff: 'utf-16be' }
const META_CHARSET = /<meta[^>]+charset\s*=\s*["']?([\w:.-]+)/i

/** The text of an HTML file, in whichever encoding it was saved. */
export function decodeHtml(bytes: Buffer): string {
  const marked = BYTE_ORDER_MARKS[bytes.toString('hex', 0, 2)]
  if (!marked && isUtf8(bytes)) return bytes.toString()
  const declared = META_CHARSET.exec(bytes.toString('latin1', 0, 1024))?.[1]
  // Unless it streams, some versions of Node read Windows-1252 as Latin-1.
  return (decoderFor(marked ?? declared) ?? guessDecoder(bytes)).decode(bytes, { stream: true })
}

function decoderFor(encoding = '') {
  try {
    return new TextDecoder(encoding)
  } catch {
    return undefined
  }
}

/** Western text almost never forms a character of UTF-8, so one such means a stray byte in UTF-8. */
const guessDecoder = (bytes: Buffer) =>
  new TextDecoder(/[^\p{ASCII}\ufffd]/u.test(bytes.toString()) ? 'utf-8' : 'windows-1252')
