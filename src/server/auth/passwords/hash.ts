import { randomBytes, scrypt, timingSafeEqual } from 'node:crypto'
import { OrielError } from '../../../model/error.ts'
import { createSemaphore } from '../../../model/semaphore.ts'
import { SECOND } from '../../lib/time.ts'

/** One of OWASP's settings, which takes 32 MB. A hash names its own cost, so this may be raised. */
export const COST = { N: 2 ** 15, r: 8, p: 3 }
const SALT_BYTES = 16
const KEY_BYTES = 32
const STORED = /^scrypt\$N=(\d+),r=(\d+),p=(\d+)\$([\w-]+)\$([\w-]+)$/

/** Node has four threads for scrypt, files and DNS together. A flood of sign-ins gets two. */
const threads = createSemaphore(2)
const MAX_WAIT_MS = 10 * SECOND

/** Keyboards spell the same characters in different ways, so a password is normalized first. */
async function deriveKey(password: string, salt: Buffer, cost: typeof COST): Promise<Buffer> {
  if (!(await threads.acquire(MAX_WAIT_MS)))
    throw new OrielError('unavailable', 'Too many people are signing in. Try again shortly.')
  const options = { ...cost, maxmem: 256 * cost.N * cost.r }
  return new Promise<Buffer>((resolve, reject) =>
    scrypt(password.normalize('NFKC'), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    ),
  ).finally(threads.release)
}

export async function hashPassword(password: string): Promise<string> {
  const { N, r, p } = COST
  const salt = randomBytes(SALT_BYTES)
  const key = await deriveKey(password, salt, { N, r, p })
  const parts = [salt, key].map((bytes) => bytes.toString('base64url'))
  return ['scrypt', `N=${N},r=${r},p=${p}`, ...parts].join('$')
}

/** Without a hash it does the same work, so that its time does not tell which accounts exist. */
export async function matchesHash(password: string, hash?: string | null): Promise<boolean> {
  if (!hash) return hashPassword(password).then(() => false)
  const [, N, r, p, salt, key] = STORED.exec(hash) ?? []
  if (!salt || !key) throw new Error('A password’s stored hash has an unknown format.')
  const cost = { N: Number(N), r: Number(r), p: Number(p) }
  const derived = await deriveKey(password, Buffer.from(salt, 'base64url'), cost)
  return timingSafeEqual(derived, Buffer.from(key, 'base64url'))
}
