// git's pkt-line format: each line follows its length, in four hex digits that count themselves.

const LENGTH_DIGITS = 4

export function packet(line: string): string {
  const length = LENGTH_DIGITS + Buffer.byteLength(line)
  return length.toString(16).padStart(LENGTH_DIGITS, '0') + line
}

/** The lines of a request, up to the first bytes that are not a pkt-line. */
export function* linesIn(bytes: Buffer): Generator<string> {
  let start = 0
  while (start + LENGTH_DIGITS <= bytes.length) {
    const digits = bytes.toString('latin1', start, start + LENGTH_DIGITS)
    if (!/^[0-9a-f]+$/i.test(digits)) return
    // Lengths under four stand for separators, which have no content.
    const end = start + Math.max(Number.parseInt(digits, 16), LENGTH_DIGITS)
    if (end > start + LENGTH_DIGITS) yield bytes.toString('latin1', start + LENGTH_DIGITS, end)
    start = end
  }
}
