import { decode } from './decode.js'
import { detectSeparator, takeSeparatorLine } from './separator.js'
import { parseSheet } from './sheet.js'

/** Reads a file's bytes as a sheet. It detects the separator and the encoding, unless given them. */
export function readSheet(bytes, { path, separator, encoding }) {
  const decoded = decode(bytes, encoding)
  const { body, separator: named } = takeSeparatorLine(decoded.text)
  const usual = /\.(tsv|tab)$/i.test(path) ? '\t' : ','
  const sheet = parseSheet(body, separator ?? named ?? detectSeparator(body, usual))
  return { ...sheet, encoding: decoded.encoding }
}
