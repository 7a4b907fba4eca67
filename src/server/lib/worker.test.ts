import { expect, onTestFinished, test } from 'vitest'
import { asText, captureLog } from '../../../test-support/log.ts'
import { eventually } from '../../../test-support/webhooks.ts'
import { createWorker } from './worker.ts'

test('a worker goes on after failures, and logs each stretch of them once', async () => {
  const logged = captureLog(onTestFinished)
  const failures = ['down', 'down', 'full', undefined, 'full', undefined]
  const worker = createWorker(1, async () => {
    const failure = failures.shift()
    if (failure) throw new Error(failure)
  })
  await worker.start()
  await eventually(() => failures).toEqual([])
  await worker.stop()
  expect(asText(logged).match(/down|full/g)).toEqual(['down', 'full', 'full'])
})
