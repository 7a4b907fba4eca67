import { takeSample } from './sample.mjs'

/** @typedef {Awaited<ReturnType<typeof runRounds>>} Results */

/**
 * Samples every contender once in each round, in a new order, so that drift falls on all alike.
 * @param {import('./lab.mjs').Lab} lab
 * @param {import('./rows/index.mjs').Row} row
 * @param {import('./contenders/index.mjs').Contender[]} contenders
 * @param {number} count
 */
export async function runRounds(lab, row, contenders, count) {
  /** @type {Map<string, Record<string, number>>[]} Each round's values, by contender. */
  const rounds = Array.from({ length: count }, () => new Map())
  /** @type {string[]} */
  const failures = []
  let disturbed = 0

  for (const round of rounds) {
    for (const contender of shuffle(contenders)) {
      try {
        const { values, wasQuiet } = await takeSample(lab, row, contender)
        round.set(contender.name, values)
        if (!wasQuiet) disturbed++
      } catch (error) {
        failures.push(`${contender.title}: ${error}`)
      }
    }
  }
  return { contenders, rounds, failures, disturbed }
}

/** @type {<Item>(items: Item[]) => Item[]} */
const shuffle = (items) =>
  items
    .map((item) => ({ item, place: Math.random() }))
    .sort((a, b) => a.place - b.place)
    .map(({ item }) => item)
