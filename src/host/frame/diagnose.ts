import type { Fault } from '../../model/fault.ts'
import type { Caller, Driver } from './driver.ts'

/** Asks the registry why a module's URL fails. "Unreachable" counts only if the browser agrees. */
export async function diagnose(
  driver: Driver,
  caller: Caller,
  fresh: boolean,
  signal: AbortSignal,
): Promise<Fault | undefined> {
  const fault = await driver.probe(caller, { fresh }).catch(() => undefined)
  if (fault?.kind !== 'unreachable') return fault
  // The viewer may be on a network that the registry cannot reach.
  const init = {
    mode: 'no-cors',
    credentials: 'omit',
    referrerPolicy: 'no-referrer',
    signal,
  } as const
  return fetch(caller.module.url, init).then(
    () => undefined,
    () => fault,
  )
}
