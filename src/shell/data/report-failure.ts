import { messageOf } from '../../model/error.ts'
import { host } from '../runtime/platform.ts'

/** Returns an error handler that shows a toast: `outcome`, followed by the error's message. */
export function reportFailure(outcome: string): (error: unknown) => void {
  return (error) => host.toast({ tone: 'error', message: `${outcome} ${messageOf(error)}` })
}
