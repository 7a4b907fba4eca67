import type { Context } from 'hono'
import { hashSecret } from '../../core/credentials.ts'
import { createBuckets, refuseOverLimit } from '../../core/rate-limit.ts'
import { hostCookie } from '../../core/session-cookie.ts'
import type { Settings } from '../../core/settings.ts'
import { foldName } from '../../core/username.ts'
import { clientAddress } from '../../lib/http/client-address.ts'
import { DAY, SECOND } from '../../lib/time.ts'
import { matchesHash } from './hash.ts'

const PER_ACCOUNT = { burst: 10, perSecond: 1 / 60 }
const PER_ADDRESS = { burst: 50, perSecond: 1 / 10 }
const KNOWN_BROWSER_SECONDS = (365 * DAY) / SECOND

/**
 * Checks passwords, and limits the failures for each name and from each address.
 *
 * A stranger could use up those limits to lock the owner out. So a browser that has signed in keeps
 * a cookie, and its attempts at that account have a limit of their own. The cookie is a digest of
 * the salted hash: it cannot be forged, and it ends with the password.
 */
export function createAttempts({ origin, trustedProxies }: Settings) {
  const accounts = createBuckets(PER_ACCOUNT)
  const addresses = createBuckets(PER_ADDRESS)
  const knownBrowsers = createBuckets(PER_ACCOUNT)
  const cookie = hostCookie(origin, 'oriel_browser', KNOWN_BROWSER_SECONDS)

  /** The address comes first, so that one that is over its limit cannot touch any account's. */
  function* bucketsFor(c: Context, username: string, hash?: string | null) {
    if (hash && cookie.read(c) === hashSecret(hash)) {
      yield knownBrowsers(hash)
    } else {
      yield addresses(clientAddress(c, trustedProxies))
      yield accounts(foldName(username))
    }
  }

  return {
    rememberBrowser: (c: Context, hash: string) => cookie.write(c, hashSecret(hash)),

    /** An attempt is paid for first, so that parallel ones count, and is refunded unless it fails. */
    async isRight(c: Context, username: string, password: string, hash?: string | null) {
      const paid = []
      let isWrong = false
      try {
        for (const spend of bucketsFor(c, username, hash)) {
          refuseOverLimit(c, spend(1), 'There were too many attempts with a wrong password.')
          paid.push(spend)
        }
        isWrong = !(await matchesHash(password, hash))
        return !isWrong
      } finally {
        if (!isWrong) for (const spend of paid) spend(-1)
      }
    },
  }
}
