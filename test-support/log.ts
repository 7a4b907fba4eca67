import { vi } from 'vitest'
import { log } from '../src/server/lib/log.ts'

/** Collects the warnings and errors that this process logs, each as its fields and `msg`. */
export function captureLog(onEnd) {
  const lines = []
  for (const level of ['warn', 'error']) {
    const spy = vi.spyOn(log, level).mockImplementation((fields, msg) => {
      lines.push(typeof fields === 'string' ? { level, msg: fields } : { level, ...fields, msg })
    })
    onEnd(() => spy.mockRestore())
  }
  return lines
}

export const asText = (lines) => lines.map(({ msg, err = '' }) => `${msg} ${err}`.trim()).join('\n')
