// Keeps a real server fully loaded over HTTP, and reports the most memory that it took.
import { OWNER, REPOS } from './fill.mjs'
import { rateOf } from './load.mjs'
import { startOriel } from './server.mjs'

const SECONDS = 40
const TOGGLES_A_SECOND = 10
const MAX_MEGABYTES = 300

export async function measureMemory(where, cookies) {
  const oriel = await startOriel(where)
  try {
    await visitPages(oriel.origin)
    const gitRunsBefore = oriel.gitRuns()
    const requests = REPOS.map((repo, number) => ({
      path: `/api/v1/modules?resource=${OWNER}/${repo}`,
      cookie: cookies[number],
    }))
    const stopToggling = startToggling(oriel.origin, cookies[0])
    const rate = await rateOf(oriel.origin, requests, SECONDS)
    await stopToggling()
    await visitPages(oriel.origin)
    return (
      `Peak memory: ${oriel.peakMegabytes() ?? 'unknown'} MB, against a goal of ${MAX_MEGABYTES}, ` +
      `while it answered ${Math.round(rate).toLocaleString('en')} requests a second. ` +
      `git processes started once warm: ${oriel.gitRuns() - gitRunsBefore}.`
    )
  } finally {
    await oriel.stop()
  }
}

/** Switches an app on and off, on one of the pages that are being asked for. */
function startToggling(origin, cookie) {
  const sent = []
  function toggle() {
    const method = sent.length % 2 ? 'DELETE' : 'PUT'
    const url = `${origin}/api/v1/repos/${OWNER}/${REPOS[1]}/apps/app-00500`
    sent.push(request(url, { method, headers: { cookie, origin } }))
  }
  const timer = setInterval(toggle, 1000 / TOGGLES_A_SECOND)
  toggle()
  return () => {
    clearInterval(timer)
    return Promise.all(sent)
  }
}

/** All that a browser asks for on each repository's page, and a search. */
async function visitPages(origin) {
  for (const repo of REPOS) {
    await request(`${origin}/${OWNER}/${repo}`)
    await request(`${origin}/api/v1/apps?q=code`)
    for (const rest of ['', '/commits', '/files', '/files?path=README.md']) {
      await request(`${origin}/api/v1/repos/${OWNER}/${repo}${rest}`)
    }
  }
}

async function request(url, options) {
  const response = await fetch(url, options)
  const text = await response.text()
  if (!response.ok) throw new Error(`${url}: ${text}`)
}
