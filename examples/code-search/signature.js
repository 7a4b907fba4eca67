import { createHmac, timingSafeEqual } from 'node:crypto'

const MAX_AGE_SECONDS = 300

/** Checks a Standard Webhooks signature. There are libraries for this in most languages. */
export function isSigned(body, headers, secret) {
  const { 'webhook-id': id, 'webhook-timestamp': time, 'webhook-signature': given = '' } = headers
  const key = Buffer.from(secret.replace('whsec_', ''), 'base64')
  const expected = createHmac('sha256', key).update(`${id}.${time}.${body}`).digest()
  const isFresh = Math.abs(Date.now() / 1000 - Number(time)) < MAX_AGE_SECONDS
  return (
    isFresh &&
    given
      .split(' ')
      .map((signature) => Buffer.from(signature.replace('v1,', ''), 'base64'))
      .some((bytes) => bytes.length === expected.length && timingSafeEqual(bytes, expected))
  )
}
