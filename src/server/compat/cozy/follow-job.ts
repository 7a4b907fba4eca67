import { setTimeout as delay } from 'node:timers/promises'
import type { Context } from 'hono'
import { streamSSE } from 'hono/streaming'
import type { Deps } from '../../core/deps.ts'
import { describeFailure } from '../../core/problem.ts'
import { SECOND } from '../../lib/time.ts'
import type { InstallJob } from '../../packages/install/installer.ts'
import { findUserPackage, type UserPackage } from '../../packages/records/user-packages.ts'
import { sendDocument } from './json-api.ts'
import { toAppDocument } from './manifest.ts'

/** Cozy's status codes depend on the manifest, so a response waits this long for the download. */
const MAX_WAIT_MS = 5 * SECOND
const KEEP_ALIVE_MS = 10 * SECOND

/**
 * Answers an install or update, with an event stream if the client accepts one. `cleanUp` runs
 * after a failure that the client is told about. A later failure stays in the list as `errored`.
 */
export async function followJob(
  { store, settings }: Deps<'store' | 'settings'>,
  c: Context,
  { pkg, done }: InstallJob,
  cleanUp: () => Promise<void>,
): Promise<Response> {
  const current = async () => (await findUserPackage(store, 'id', pkg.id)) ?? pkg
  async function endsWithin(ms: number): Promise<boolean> {
    try {
      return await Promise.race([done.then(() => true), delay(ms, false, { ref: false })])
    } catch (error) {
      if (!c.req.raw.signal.aborted) await cleanUp()
      throw error
    }
  }

  if (!c.req.header('accept')?.includes('text/event-stream')) {
    await endsWithin(MAX_WAIT_MS)
    return sendDocument(c, { data: [toAppDocument(settings, await current())] }, 202)
  }
  return streamSSE(c, async (stream) => {
    const send = (event: string, data: unknown) =>
      stream.writeSSE({ event, data: JSON.stringify(data) })
    const sendState = (pkg: UserPackage) => send('state', { data: toAppDocument(settings, pkg) })
    await sendState(pkg)
    try {
      while (!(await endsWithin(KEEP_ALIVE_MS))) await stream.write(':\n\n')
      await sendState(await current())
    } catch (error) {
      await send('error', describeFailure(error as Error).message)
    }
  })
}
