import { vi } from 'vitest'
import { log } from '../src/server/log.ts'

/** Collects the warnings and errors of this process. The result gives them as one text. */
export function captureLog(onEnd) {
  const lines = []
  for (const level of ['warn', 'error']) {
    const spy = vi.spyOn(log, level).mockImplementation((first, message = '') => {
      lines.push(typeof first === 'string' ? first : `${message} ${first.err}`)
    })
    onEnd(() => spy.mockRestore())
  }
  return () => lines.join('\n')
}
