import type { HistoryEntry } from '../../../protocol/history.ts'
import type { Frame } from '../../frame/frame.ts'
import type { Runtime } from '../../frame/runtime.ts'

/** A route that is easy to find again in an address. */
const MARK = 'oriel-route-mark'

/**
 * The address from which a guest makes links to its routes. The product's own parameters may hold
 * anything, so they are left out. Only a developer's tools have nothing to hide.
 */
export function tabAddress(
  { driver, inspector }: Runtime,
  frame: Frame,
): Pick<HistoryEntry, 'address' | 'isPartial'> {
  const link = driver.linkTo(frame, `/${MARK}`)
  if (!link) return {}
  const url = new URL(link, location.href)
  const whole = url.href
  for (const part of inspector ? [] : (['search', 'hash'] as const)) {
    const parameters = url[part].slice(1).split('&')
    url[part] = parameters.find((parameter) => parameter.includes(MARK)) ?? ''
  }
  return { address: url.href.split(`/${MARK}`)[0], isPartial: url.href !== whole }
}
