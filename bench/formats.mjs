// How long reading a descriptor takes at two sizes. Linear growth makes the ratio 10.
import { readDescriptor } from '../dist/formats/index.js'
import { median } from './lib/statistics.mjs'
import { markdownTable } from './lib/table.mjs'

const SMALL = 50
const LARGE = 500
const WARM_UP_ROUNDS = 5
const ROUNDS = 30
/** Quadratic growth would give 100. */
const MAX_RATIO = 25
const SITE = 'https://app.example'

/** @param {object} value */
const json = (value) => JSON.stringify(value, null, 2)

/**
 * A descriptor with a module for each key, or with the nearest thing that its format has.
 * @type {Record<string, (keys: string[]) => string>}
 */
const WRITERS = {
  native: (keys) =>
    json({
      key: 'a',
      name: 'A',
      modules: keys.map((key) => ({
        type: 'tab',
        on: 'repo',
        key,
        label: key,
        url: `${SITE}/${key}`,
      })),
    }),
  'bitbucket-app': (keys) => {
    const tabs = keys.map((key) => `<tab key="${key}" label="${key}" url="${SITE}/${key}"/>`)
    return `<app><slug>a</slug><name>A</name><repo>${tabs.join('\n')}</repo></app>`
  },
  connect: (keys) =>
    json({
      key: 'a',
      name: 'A',
      baseUrl: SITE,
      modules: {
        repoPages: keys.map((key) => ({ key, name: { value: key }, url: `/${key}?r={repo_path}` })),
      },
    }),
  cozy: (keys) =>
    json({
      slug: 'a',
      name: 'A',
      locales: Object.fromEntries(keys.map((key) => [`en-x-${key}`, { name: key }])),
    }),
  nextcloud: (keys) => {
    const names = keys.map((key) => `<name lang="en-x-${key}">${key}</name>`)
    return `<info><id>a</id><name>A</name>${names.join('\n')}</info>`
  },
  bzr: (keys) => `bzr_plugin_name = 'a'\nbzr_commands = ${json(keys)}\n`,
}
/** @type {Record<string, string>} */
const STAND_INS = { cozy: 'translations', nextcloud: 'translations', bzr: 'commands' }

/**
 * Milliseconds for one reading.
 * @param {Uint8Array} bytes
 * @param {number} times
 */
function timeReading(bytes, times) {
  const start = performance.now()
  for (let count = 0; count < times; count += 1) {
    const { app, diagnostics } = readDescriptor(bytes)
    if (!app) throw new Error(`The descriptor was refused: ${json(diagnostics)}`)
  }
  return (performance.now() - start) / times
}

const rows = Object.entries(WRITERS).map(([format, write]) => {
  /** @param {number} length */
  const sample = (length) => Buffer.from(write(Array.from({ length }, (_, index) => `m${index}`)))
  const [smallFile, largeFile] = [sample(SMALL), sample(LARGE)]
  // The sizes take turns of equal work, so that a busy machine slows both alike.
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () => ({
    small: timeReading(smallFile, LARGE / SMALL),
    large: timeReading(largeFile, 1),
  })).slice(WARM_UP_ROUNDS)
  const small = median(rounds.map((round) => round.small))
  const large = median(rounds.map((round) => round.large))
  if (large / small > MAX_RATIO) process.exitCode = 1
  const figures = [`${small.toFixed(2)} ms`, `${large.toFixed(2)} ms`, (large / small).toFixed(1)]
  return [format, STAND_INS[format] ?? 'modules', ...figures]
})

console.log(`## Reading descriptors\n\nMedians of ${ROUNDS} rounds.\n`)
console.log(markdownTable(['Format', 'Entries', `${SMALL}`, `${LARGE}`, 'Ratio'], rows))
if (process.exitCode) console.error(`A ratio is over ${MAX_RATIO}: reading is no longer linear.`)
