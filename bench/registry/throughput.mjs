// Loads a real server over HTTP, in turns with a bare Hono route that sends the same bytes.

import { median } from '../lib/statistics.mjs'
import { markdownTable } from '../lib/table.mjs'
import { OWNER, REPOS } from './fill.mjs'
import { rateOf } from './load.mjs'
import { startBare, startOriel } from './servers.mjs'

const ROUNDS = 5
const SECONDS = 2
const WARM_UP_SECONDS = 5
const MIN_SHARE = 0.25
const MAX_MEGABYTES = 300

const modulesOf = (repo) => `/api/v1/modules?resource=${OWNER}/${repo}`

export async function measureThroughput(where, cookies) {
  const oriel = await startOriel(where)
  const body = await (await fetch(oriel.origin + modulesOf(REPOS[0]))).text()
  const bare = await startBare(body)
  try {
    const onePage = [{ path: modulesOf(REPOS[0]) }]
    const spread = REPOS.map((repo, number) => ({
      path: modulesOf(repo),
      cookie: cookies[number],
    }))
    const toggles = (perSecond) => () => startToggling(oriel.origin, cookies[0], perSecond)
    const loads = [
      { name: 'One page, signed out', requests: onePage },
      { name: '100 pages, 100 users', requests: spread },
      { name: 'The same, 1 toggle a second', requests: spread, beside: toggles(1) },
      { name: 'The same, 10 toggles a second', requests: spread, beside: toggles(10) },
    ]
    await visitPages(oriel.origin)
    for (const { origin } of [oriel, bare]) await rateOf(origin, spread, WARM_UP_SECONDS)
    const gitRunsBefore = oriel.gitRuns()

    const samples = loads.map(() => [])
    for (let round = 0; round < ROUNDS; round++) {
      for (const [index, { requests, beside }] of loads.entries()) {
        const floor = await rateOf(bare.origin, requests, SECONDS)
        const stop = beside?.()
        samples[index].push({ floor, rate: await rateOf(oriel.origin, requests, SECONDS) })
        await stop?.()
      }
    }
    await visitPages(oriel.origin)

    const rows = loads.map(({ name }, index) => rowOf(name, samples[index]))
    const head = ['Load', 'Bare Hono, a second', 'Oriel, a second', 'Share', `Goal ${MIN_SHARE}`]
    return (
      `${markdownTable(head, rows)}\n\nAn answer is ${Buffer.byteLength(body)} bytes. ` +
      `Peak memory: ${oriel.peakMegabytes() ?? 'unknown'} MB, against a goal of ${MAX_MEGABYTES}. ` +
      `git processes started once warm: ${oriel.gitRuns() - gitRunsBefore}.`
    )
  } finally {
    await Promise.all([oriel.stop(), bare.stop()])
  }
}

function rowOf(name, samples) {
  const middle = (read) => median(samples.map(read))
  const share = middle(({ rate, floor }) => rate / floor)
  const rates = ['floor', 'rate'].map((key) => Math.round(middle((sample) => sample[key])))
  const verdict = share < MIN_SHARE ? 'missed' : 'met'
  return [name, ...rates.map((rate) => rate.toLocaleString('en')), share.toFixed(2), verdict]
}

/** Switches an app on and off, on one of the pages that are being asked for. */
function startToggling(origin, cookie, perSecond) {
  const sent = []
  function toggle() {
    const method = sent.length % 2 ? 'DELETE' : 'PUT'
    const url = `${origin}/api/v1/repos/${OWNER}/${REPOS[1]}/apps/app-00500`
    sent.push(request(url, { method, headers: { cookie, origin } }))
  }
  const timer = setInterval(toggle, 1000 / perSecond)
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
