import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '../../../test-support/folders.ts'
import { addLines, footerIn, removeLines } from './footer.ts'

const LINK = { publicUrl: 'https://oriel.example', clientId: 'one' }

function customWith(bytes?) {
  const custom = scratchFolder(onTestFinished)
  const file = footerIn(custom)
  if (bytes !== undefined) {
    mkdirSync(dirname(file), { recursive: true })
    writeFileSync(file, bytes)
  }
  return { custom, file, read: () => readFileSync(file, 'latin1') }
}

test.for(['', '<p>Ours</p>', 'a\n', 'a\r\n\r\n', 'a\r', '\xef\xbb\xbf{', 'Caf\xe9 $& \n'])(
  'a footer of %j comes back byte for byte',
  async (text) => {
    const { custom, read } = customWith(Buffer.from(text, 'latin1'))
    expect([await addLines(custom, LINK), await addLines(custom, LINK)]).toEqual([true, false])
    await addLines(custom, { ...LINK, clientId: 'two' })
    expect(read().startsWith(text)).toBe(true)
    expect(read().match(/data-client="\w+"/g)).toEqual(['data-client="two"'])
    await removeLines(custom)
    expect(read()).toBe(text)
  },
)

test('a footer that Oriel made is deleted, unless someone has added to it', async () => {
  const { custom, file, read } = customWith()
  await addLines(custom, LINK)
  await removeLines(custom)
  expect(existsSync(file)).toBe(false)

  await addLines(custom, LINK)
  writeFileSync(file, `${read()}<p>Ours</p>\n`.replaceAll('\n', '\r\n'))
  expect(await addLines(custom, LINK)).toBe(false)
  await removeLines(custom)
  expect(read()).toBe('<p>Ours</p>\r\n')
})

test.for([
  ['{{/* Oriel begins. */}}<p>Ours</p>', 'twice, or in part'],
  [Buffer.from('<p>', 'utf16le'), 'must be UTF-8'],
])('a footer that cannot be changed safely is left alone', async ([bytes, cause]) => {
  const { custom, file } = customWith(bytes)
  await expect(addLines(custom, LINK)).rejects.toThrow(cause)
  expect(readFileSync(file)).toEqual(Buffer.from(bytes))
})
