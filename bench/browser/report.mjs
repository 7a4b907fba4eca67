import { median, quantile } from '../lib/statistics.mjs'
import { markdownTable } from '../lib/table.mjs'
import manifest from '../package.json' with { type: 'json' }

/**
 * @typedef {import('./rounds.mjs').Results} Results
 * @typedef {import('./rows/index.mjs').Column} Column
 */

const FLOORS = ['floor', 'floor-lazy']

/** @param {import('./lab.mjs').Lab} lab */
export async function describeRun({ devTools }) {
  const { product } = await devTools.send('Browser.getVersion')
  const peers = Object.entries(manifest.dependencies).map((entry) => entry.join(' '))
  return (
    `${product}. ${peers.join(', ')}.\n` +
    'A cell is the median, [the quartiles], and (the median of each round’s ratio to each floor).'
  )
}

/**
 * @param {import('./rows/index.mjs').Row} row
 * @param {Results} results
 */
export function reportRow({ columns, goal }, { contenders, rounds, failures, disturbed }) {
  const table = markdownTable(
    ['Contender', ...columns.map(({ title }) => title)],
    contenders.map(({ name, title }) => [
      title,
      ...columns.map((column) => summarize(rounds, name, column)),
    ]),
  )
  const counts = `Rounds: ${rounds.length}. Samples on a busy machine: ${disturbed}. Failed: ${failures.length}.`
  const reasons = [...new Set(failures)].map((failure) => `\n- ${failure}`)
  return `${table}\n\n${goal ? `Oriel’s goal: ${goal}. ` : ''}${counts}${reasons.join('')}`
}

/**
 * @param {Results['rounds']} rounds
 * @param {string} contender
 * @param {Column} column
 */
function summarize(rounds, contender, { key, digits = 0, kind }) {
  /** @param {string} name */
  const valuesOf = (name) => rounds.map((round) => round.get(name)?.[key] ?? Number.NaN)
  const values = valuesOf(contender).filter(Number.isFinite)
  if (values.length === 0) return 'failed'
  if (kind === 'tally') return `${values.filter(Boolean).length} of ${values.length}`

  const ratios = FLOORS.map(valuesOf)
    .map((floor) =>
      valuesOf(contender)
        .map((value, round) => value / (floor[round] ?? Number.NaN))
        .filter(Number.isFinite),
    )
    .filter(({ length }) => length > 0)
    .map((byRound) => `${median(byRound).toFixed(2)}x`)
  const [low, middle, high] = [0.25, 0.5, 0.75].map((share) =>
    quantile(values, share).toFixed(digits),
  )
  const spread = low === high ? '' : ` [${low} to ${high}]`
  const ratio = kind === 'time' && ratios.length > 0 ? ` (${ratios.join(', ')})` : ''
  return middle + spread + ratio
}
