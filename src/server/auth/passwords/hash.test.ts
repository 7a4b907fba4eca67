import { scryptSync } from 'node:crypto'
import { expect, test } from 'vitest'
import { hashPassword, matchesHash } from './hash.ts'

test('a hash is scrypt at OWASP’s cost, of the password however its accents are typed', async () => {
  const hash = await hashPassword('crème brûlée à midi'.normalize('NFD'))

  expect(hash).toMatch(/^scrypt\$N=32768,r=8,p=3\$[\w-]{22}\$[\w-]{43}$/)
  expect(await matchesHash('crème brûlée à midi'.normalize('NFC'), hash)).toBe(true)
})

test('a hash is checked at the cost that it names', async () => {
  const key = scryptSync('an older password', Buffer.from('salt', 'base64url'), 32, { N: 64 })
  const hash = `scrypt$N=64,r=8,p=1$salt$${key.toString('base64url')}`

  expect(await matchesHash('an older password', hash)).toBe(true)
  expect(await matchesHash('an older password ', hash)).toBe(false)
})
