/** As much as git reads to tell text from binary. */
const SAMPLE_LENGTH = 8000

/** Turns a file's bytes into text. Without an `encoding` it finds one, and says which. */
export function decode(bytes, encoding = detectEncoding(bytes)) {
  const text = new TextDecoder(encoding).decode(bytes)
  if (text.slice(0, SAMPLE_LENGTH).includes('\0'))
    throw new Error('This file is binary, not text. If it is a workbook, save it as CSV.')
  if (/^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/.test(text))
    throw new Error('This file is a Git LFS pointer. Its rows are not stored in the repository.')
  return { text, encoding }
}

function detectEncoding(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8'

  // In UTF-16, half of each separator and digit is a zero byte, and always the same half.
  const zeros = [0, 0]
  for (const [index, byte] of bytes.subarray(0, SAMPLE_LENGTH).entries())
    if (byte === 0) zeros[index % 2]++
  if (zeros[1] > 4 * zeros[0]) return 'utf-16le'
  if (zeros[0] > 4 * zeros[1]) return 'utf-16be'

  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    return 'utf-8'
  } catch {
    return 'windows-1252'
  }
}
