import type { Fault } from '../../model/fault.ts'
import type { Caller, Driver } from './driver.ts'

/** What the registry finds wrong with a module's URL, as far as it holds for this browser too. */
export async function diagnose(
  driver: Driver,
  caller: Caller,
  fresh: boolean,
  signal: AbortSignal,
): Promise<Fault | undefined> {
  const fault = await driver.probe(caller, { fresh }).catch(() => undefined)
  if (fault?.kind !== 'unreachable') return fault
  // The visitor may be on a network that the registry is not on.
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
