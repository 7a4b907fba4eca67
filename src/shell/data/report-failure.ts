import { messageOf } from '../../model/error.ts'
import { host } from '../runtime/platform.ts'

/** An error handler that shows what did not happen, followed by why. */
export function reportFailure(outcome: string): (error: unknown) => void {
  return (error) => host.toast({ tone: 'error', message: `${outcome} ${messageOf(error)}` })
}
