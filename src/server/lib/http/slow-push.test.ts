import { randomBytes } from 'node:crypto'
import { expect, onTestFinished, test, vi } from 'vitest'
import { startPushing } from '../../../../test-support/pushing.ts'
import { MINUTE } from '../time.ts'

test('a push that takes over five minutes to upload arrives', async () => {
  let hasWaited = false
  // Lets six minutes pass once the upload is well under way.
  const slowDown = () => async (c, next) => {
    let bytes = 0
    if (c.req.method === 'POST' && c.req.path.endsWith('/git-receive-pack')) {
      const clock = new TransformStream({
        transform(chunk, onward) {
          bytes += chunk.length
          if (bytes > 200_000 && !hasWaited) {
            hasWaited = !c.env.incoming.complete
            vi.advanceTimersByTime(6 * MINUTE)
          }
          onward.enqueue(chunk)
        },
      })
      c.req.raw = new Request(c.req.raw, {
        body: c.req.raw.body.pipeThrough(clock),
        duplex: 'half',
      })
    }
    await next()
  }
  const { clone, asMaintainer } = await startPushing(onTestFinished, { intercepts: [slowDown] })
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  onTestFinished(() => void vi.useRealTimers())

  clone.commit({ large: randomBytes(3_000_000) })
  expect(await clone.push(asMaintainer('maintainer/slow'), 'main')).toMatchObject({ ok: true })
  expect(hasWaited).toBe(true)
})
