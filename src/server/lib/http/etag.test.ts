import { afterAll, expect, test } from 'vitest'
import { startTestRegistry } from '../../../../test-support/registry.ts'

const { anonymous } = await startTestRegistry(afterAll)

test.each(['/api/v1/apps', '/api/v1/repos/maintainer/atlas/files', '/sdk/v1.js'])(
  '%s is not sent twice',
  async (path) => {
    const { headers } = await anonymous.fetch(path)
    const again = await anonymous.fetch(path, { 'if-none-match': headers.get('etag') })
    expect(again.status).toBe(304)
    expect(again.headers.get('cache-control')).toBe(headers.get('cache-control'))
  },
)

test('the shell’s files come compressed, to be kept for good', async () => {
  const [path] = /\/assets\/[^"]+\.css/.exec(await (await anonymous.fetch('/')).text())
  const { headers } = await anonymous.fetch(path, { 'accept-encoding': 'br' })
  expect(headers.get('content-encoding')).toBe('br')
  expect(headers.get('cache-control')).toContain('immutable')
})
