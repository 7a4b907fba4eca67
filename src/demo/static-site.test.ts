import { expect, test } from 'vitest'
import { replaceDefaultOrigin } from './static-site.ts'

test.each(['4000', '4001', '40000', '40009'])('apps follow a host on the port %s', (port) => {
  const host = new URL(`http://oriel.localhost:${port}`)
  const moved = `http://oriel.localhost:${port}/sdk/v1.js http://app.localhost:${port}`
  const written = 'http://localhost:4000/sdk/v1.js http://app.localhost:4000'
  expect(replaceDefaultOrigin(written, host)).toBe(moved)
  expect(replaceDefaultOrigin(moved, host)).toBe(moved)
})
