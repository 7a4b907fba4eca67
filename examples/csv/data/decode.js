/** As much as git reads to tell text from binary. */
const SAMPLE_LENGTH = 8000

/** Turns a file's bytes into text. Without a `chosen` encoding it finds one, and says which. */
export function decode(bytes, chosen) {
  const encoding = chosen ?? detectEncoding(bytes)
  const text = new TextDecoder(encoding).decode(bytes)
  if (isBinary(text.slice(0, SAMPLE_LENGTH))) {
    if (chosen) throw new Error('This file is not text in that encoding.')
    throw new Error('This file is binary, not text. If it is a workbook, save it as CSV.')
  }
  if (/^version https:\/\/git-lfs\.github\.com\/spec\/v1\r?\n/.test(text))
    throw new Error('This file is a Git LFS pointer. Its rows are not stored in the repository.')
  return { text, encoding }
}

/** Some exports leave a NUL in a cell, so that alone does not make a file binary. */
function isBinary(sample) {
  const controls = [...sample].filter((char) => char < ' ' && !/\s/.test(char))
  return controls.includes('\0') && controls.length > sample.length / 100
}

function detectEncoding(bytes) {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le'
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be'
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8'

  // In UTF-16, half of each separator and digit is a zero byte, and always the same half.
  const sample = bytes.subarray(0, SAMPLE_LENGTH)
  const zerosAt = (half) => sample.filter((byte, index) => byte === 0 && index % 2 === half).length
  const [first, second] = [zerosAt(0), zerosAt(1)]
  if (Math.abs(first - second) > sample.length / 20) return first > second ? 'utf-16be' : 'utf-16le'

  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    return 'utf-8'
  } catch {
    return 'windows-1252'
  }
}
