import { once } from 'node:events'
import { type IncomingMessage, request } from 'node:http'
import { buffer, text } from 'node:stream/consumers'
import { decodePath } from '../../git/names.ts'
import { leaveRejection, readHookSettings } from './shared-files.ts'

// git runs this as `pre-receive` and `post-receive`, in the repository. Every push waits for it to
// start, so it loads only what that push needs.

const DEADLINE_MS = 15_000
const MAX_REPORTED_COMMITS = 100

const gitDir = process.cwd()
const settings = await readHookSettings(gitDir)
const input = (await buffer(process.stdin)).toString('latin1')
const updates = [...input.matchAll(/^\w+ (\w+) (.+)$/gm)].map(([, commit = '', ref = '']) => ({
  ref: decodePath(ref),
  commit,
}))

/** Asks the registry to catch up. Returns the outcome of deploying one of `commits`, if any. */
async function report(commits: string[]): Promise<string> {
  const call = request(process.env.ORIEL_REPORT_URL ?? settings.reportUrl, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    signal: AbortSignal.timeout(DEADLINE_MS),
  })
  call.end(JSON.stringify({ secret: settings.secret, pusher: process.env.REMOTE_USER, commits }))
  const [response] = (await once(call, 'response')) as [IncomingMessage]
  const answer = await text(response)
  if (response.statusCode !== 200) throw new Error(answer)
  return answer
}

if (process.argv[2] === 'pre-receive') {
  const { printHints, checkPush } = await import('./check-push.ts')
  const rejection = await printHints(gitDir, updates)
    .then(() => checkPush(gitDir, settings, updates))
    .catch(({ message }) => `The push could not be checked, so it is rejected. ${message}`)
  if (rejection) {
    console.error(rejection)
    process.exitCode = 1
    await leaveRejection(gitDir, rejection)
    await report([]).catch(() => {})
  }
} else {
  const branches = updates.filter(({ ref }) => ref.startsWith('refs/heads/'))
  const commits = branches.slice(0, MAX_REPORTED_COMMITS).map(({ commit }) => commit)
  const answer = await report(commits).catch(
    () => 'Oriel did not answer. The push is kept, and Oriel will catch up with it.',
  )
  if (answer) console.error(answer)
}
