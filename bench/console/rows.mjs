import { idsAt } from '../../dist/server/core/audit.js'
import { APPS, COMMON, ENTRIES, keyNumbered, PEOPLE, personNumbered, timeOfEntry } from './fill.mjs'

const PAGE_SIZE = 30
const lastPage = (count) => Math.floor(count / PAGE_SIZE)

const row = (name, list, ...queries) => ({
  name,
  paths: queries.map((query) => `${list}?${new URLSearchParams(query)}`),
})
const rowOfAnySize = (...args) => ({ ...row(...args), mayBeEmpty: true })

const RARE = {
  actor: personNumbered(77),
  action: 'policy.changed',
  app: keyNumbered(77),
  user: personNumbered(77),
  target: `${personNumbered(77)}/site`,
}
const oneEach = (filters) => Object.entries(filters).map((filter) => [filter])

/** Every choice of two or more filters. */
function combinations(filters) {
  const subsets = Object.entries(filters).reduce(
    (found, filter) => found.flatMap((subset) => [subset, [...subset, filter]]),
    [[]],
  )
  return subsets.filter(({ length }) => length > 1)
}

/** A row with several paths reports the slowest. */
export function rowsToMeasure() {
  const deep = idsAt(timeOfEntry(200)).first
  const year = { since: timeOfEntry(0), until: timeOfEntry(ENTRIES) }
  const places = `apps/${COMMON.app}/installations`
  return [
    row('People, first page', 'users', {}),
    row('People, last page', 'users', { page: lastPage(PEOPLE) }),
    row('People, search that finds all', 'users', { q: 'person' }),
    row('People, search that finds one', 'users', { q: '09876' }),
    row('People, operators or disabled', 'users', { only: 'operators' }, { only: 'disabled' }),

    row('Audit log, first page', 'audit', {}),
    row(
      'Audit log, deep page',
      'audit',
      { page: deep },
      { page: deep, ...year },
      { page: deep, action: COMMON.action },
    ),
    row('Audit log, each filter, common value', 'audit', ...oneEach(COMMON)),
    row('Audit log, each filter, rare value', 'audit', ...oneEach(RARE)),
    row('Audit log, one day', 'audit', { since: '2025-02-01', until: '2025-02-01' }),
    rowOfAnySize(
      'Audit log, common actor with each rare value',
      'audit',
      ...oneEach(RARE).map((filter) => ({ actor: COMMON.actor, ...Object.fromEntries(filter) })),
    ),
    rowOfAnySize('Audit log, each combination of common values', 'audit', ...combinations(COMMON), {
      ...COMMON,
      ...year,
    }),

    row('Apps, first page', 'apps', {}),
    row('Apps, last page', 'apps', { page: lastPage(APPS) }),
    row('Apps, search', 'apps', { q: 'review' }, { q: keyNumbered(777) }, { q: COMMON.actor }),
    row('Apps, listed or blocked', 'apps', { state: 'listed' }, { state: 'blocked' }),
    row('An app’s 10,000 places, first page', places, {}),
    row('An app’s 10,000 places, last page', places, { page: lastPage(PEOPLE) }),

    row('Health', 'health', {}),
  ]
}
