import { destination, pino, stdTimeFunctions } from 'pino'

/** Lines are dropped past this, so that a reader that has stalled cannot stall the server. */
const MAX_WAITING_BYTES = 16 * 1024 * 1024
const RETRY_MS = 1000

const output = destination({ fd: 2, sync: false, maxLength: MAX_WAITING_BYTES })
let retry: NodeJS.Timeout | undefined
// The log may be on the disk that has filled up. Its lines then wait, and the server goes on.
output.on('error', () => {
  // At exit, this would wait for space for ever.
  output.flushSync = () => {}
  clearTimeout(retry)
  retry = setTimeout(() => output.write(''), RETRY_MS).unref()
})

/** The server's log: one JSON object a line, on standard error. */
export const log = pino(
  {
    level: 'warn',
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level) => ({ level }) },
    // An error's other fields may hold a row of the database, or someone's token.
    serializers: { err: (error) => (error instanceof Error ? error.stack : String(error)) },
  },
  output,
)

/** For a failure that no caller is waiting to hear of. */
export function logFailure(err: unknown): void {
  log.error({ err }, 'Background work failed.')
}
