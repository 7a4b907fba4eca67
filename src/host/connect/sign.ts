import type { OrielError } from '../../model/error.ts'
import { appendQuery } from '../../model/query.ts'
import type { Caller } from '../frame/driver.ts'
import type { Runtime } from '../frame/runtime.ts'

/**
 * Returns the module's URL with a fresh token. If the driver cannot sign, as in the preview, the
 * URL has no token.
 */
export function signedUrl({ driver }: Runtime, caller: Caller): Promise<string> {
  return driver.connect(caller, 'sign').then(
    ({ url }) => url,
    (error: OrielError) => {
      if (error.code !== 'unsupported') throw error
      return appendQuery(caller.module.url, { xdm_e: location.origin })
    },
  )
}
