import { expect, test } from 'vitest'
import { readDescriptor } from '../index.ts'

const read = (text, options?) => readDescriptor(Buffer.from(text), options)
const withModule = (fields) =>
  JSON.stringify(
    {
      key: 'a',
      name: 'A',
      modules: [{ type: 'tab', on: 'repo', key: 'm', label: 'M', url: 'page.html', ...fields }],
    },
    null,
    2,
  )

test('resolves relative URLs against the descriptor’s own address', () => {
  const { app } = read(withModule({}), { sourceUrl: 'https://a.example/app/oriel-app.json' })
  expect(app.modules[0].url).toBe('https://a.example/app/page.html')
})

test.each([
  [withModule({ type: 'page' }), 6, '"modules[0].type" must be one of'],
  [withModule({ label: 'x'.repeat(129) }), 9, 'over the limit of 128 characters'],
  [withModule({ key: '../up' }), 8, 'only letters, digits'],
  ['{\n"key": "a"\n"name": "A" }', 3, 'comma expected'],
  ['['.repeat(100_000), 1, 'deeper than 64'],
])('names the line and the cause (%#)', (text, line, cause) => {
  const { app, diagnostics } = read(text, { sourceUrl: 'https://a.example/' })
  expect(app).toBeUndefined()
  expect(diagnostics[0]).toMatchObject({ line, message: expect.stringContaining(cause) })
})
