import { destination, pino, stdTimeFunctions } from 'pino'

/** Lines are dropped once this much is buffered, so a stalled reader cannot stall the server. */
const MAX_WAITING_BYTES = 16 * 1024 * 1024
const RETRY_MS = 1000

const output = destination({ fd: 2, sync: false, maxLength: MAX_WAITING_BYTES })
let retry: NodeJS.Timeout | undefined
// The log may be on a full disk. Lines are then buffered, and the server keeps running.
output.on('error', () => {
  // At exit, the real `flushSync` would wait for disk space for ever.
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

/** Logs a failure of background work, which has no caller to report to. */
export function logFailure(err: unknown): void {
  log.error({ err }, 'Background work failed.')
}
