import { Command, InvalidArgumentError, Option } from 'commander'
import { CONTENDERS } from './browser/contenders/index.mjs'
import { openLab } from './browser/lab.mjs'
import { describeRun, reportRow } from './browser/report.mjs'
import { runRounds } from './browser/rounds.mjs'
import { cold } from './browser/rows/cold.mjs'
import { ROWS } from './browser/rows/index.mjs'
import { takeSample } from './browser/sample.mjs'
import { explainSample } from './browser/timeline.mjs'

const options = new Command('npm run bench -- browser')
  .description('Measure Oriel beside a bare iframe and its peers, in Chromium.')
  .addOption(pickFrom(ROWS, '--rows <names>'))
  .addOption(pickFrom(CONTENDERS, '--contenders <names>'))
  .option('--rounds <count>', 'samples of each contender (default: each row’s own)', parseCount)
  .option('--timeline', 'take one sample of each, and print its requests and marks')
  .option('--profile <dir>', 'as --timeline, and save traces for Chrome’s Performance panel')
  .parse()
  .opts()

/** @type {typeof ROWS} */
const rows = options.rows
/** @type {typeof CONTENDERS} */
const contenders = options.contenders

const lab = await openLab(contenders)
for (const signal of ['SIGINT', 'SIGTERM'])
  process.once(signal, () => lab.close().then(() => process.exit(1)))
try {
  console.log(`## In the browser\n\n${await describeRun(lab)}`)
  // The first load also pays for a server and a browser that have only just started.
  for (const contender of contenders) await takeSample(lab, cold, contender)

  for (const row of rows) {
    const entrants = contenders.filter((contender) => contender.rows?.includes(row.name) ?? true)
    console.log(`\n### ${row.title}, +${row.delayMs} ms for each response\n`)
    if (options.timeline || options.profile) {
      for (const contender of entrants)
        console.log(await explainSample(lab, row, contender, options.profile))
    } else {
      const results = await runRounds(lab, row, entrants, options.rounds ?? row.rounds)
      console.log(reportRow(row, results))
      if (results.failures.length > 0) process.exitCode = 1
    }
  }
} finally {
  await lab.close()
}

/**
 * @param {{ name: string }[]} choices
 * @param {string} flags
 */
function pickFrom(choices, flags) {
  const names = choices.map(({ name }) => name)
  return new Option(flags, `any of ${names.join(',')}`)
    .default(choices, 'all')
    .argParser((list) => {
      const picked = list.split(',')
      if (picked.some((name) => !names.includes(name)))
        throw new InvalidArgumentError(`Choose from ${names.join(',')}.`)
      return choices.filter(({ name }) => picked.includes(name))
    })
}

/** @param {string} text */
function parseCount(text) {
  if (!/^[1-9]\d{0,2}$/.test(text)) throw new InvalidArgumentError('Give a number from 1 to 999.')
  return Number(text)
}
