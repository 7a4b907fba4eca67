import fc from 'fast-check'
import { afterAll, expect, test } from 'vitest'
import { startTestRegistry, tabApp } from '../../../../test-support/registry.ts'

const { maintainer, deps } = await startTestRegistry(afterAll)
const register = (key, fields = {}) => maintainer.post('/apps', tabApp(key, fields))
const search = (query) => maintainer.get(`/apps?${new URLSearchParams(query)}`)
const keysFor = async (query) => (await search(query)).body.apps.map(({ key }) => key)

test('finds the starts of words, whatever their case or accents', async () => {
  await register('cafe', { name: 'CaféFinder', summary: 'Espresso 地図帳', categories: ['Maps'] })
  for (const q of ['CAFE', 'finder', 'espr café', '地図', 'maps'])
    expect(await keysFor({ q }), q).toEqual(['cafe'])
  for (const q of ['presso', 'espresso tea', '%', '_', "'"])
    expect(await keysFor({ q }), q).toEqual([])
})

test('pages through name matches and then the rest, with no repeat when an app is added', async () => {
  await register('aardvark', { summary: 'Not a zebra' })
  for (const key of ['zebra-2', 'zebra-3']) await register(key, { name: 'Zebra' })
  const { body: first } = await search({ q: 'zeb', limit: 1 })
  await register('zebra-1', { name: 'Zebra' })
  const { body: rest } = await search({ q: 'zeb', limit: 2, page: first.next })

  expect(first.apps).toMatchObject([{ key: 'zebra-2' }])
  expect(rest).toMatchObject({ apps: [{ key: 'zebra-3' }, { key: 'aardvark' }], next: null })
  for (const page of [first.next, '2'])
    expect((await search({ q: 'other', page })).body.detail).toContain('"next" of this same search')
})

test('categories and the index follow updates and removals', async () => {
  const rowCounts = () =>
    Promise.all(
      ['appTerms', 'termCounts'].map(
        async (table) => (await deps.store.selectFrom(table).selectAll().execute()).length,
      ),
    )
  const categories = async () => (await maintainer.get('/categories')).body.categories
  const before = await rowCounts()
  await register('chess', { categories: ['Games', 'games'] })
  await register('go', { categories: ['games'] })
  expect(await categories()).toContainEqual({ name: 'games', apps: 2 })
  expect(await keysFor({ category: 'GAMES', q: 'ch' })).toEqual(['chess'])

  await register('go', { name: 'Baduk', categories: ['boards'] })
  expect(await categories()).toContainEqual({ name: 'games', apps: 1 })
  expect(await keysFor({ q: 'baduk' })).toEqual(['go'])
  for (const key of ['chess', 'go']) await maintainer.delete(`/apps/${key}`)
  expect(await rowCounts()).toEqual(before)
})

test('common words find the apps that have them all, however few, as apps change', async () => {
  const WORDS = ['north', 'south', 'east', 'west']
  const wordsOf = new Map()
  async function save(key, words) {
    wordsOf.set(key, words)
    if (!words) return maintainer.delete(`/apps/${key}`)
    return register(key, { name: words[0] ?? 'None', summary: `All ${words.join(' ')}` })
  }
  async function allPages(query) {
    const { apps, next } = (await search({ ...query, limit: 9 })).body
    return [
      ...apps.map(({ key }) => key),
      ...(next ? await allPages({ ...query, page: next }) : []),
    ]
  }
  const keys = Array.from({ length: 40 }, (_, number) => `k${number}`)
  await Promise.all(
    keys.map((key, number) => save(key, number % 2 ? ['north', 'east'] : ['south', 'west'])),
  )
  expect(await keysFor({ q: 'north south' })).toEqual([])

  const change = fc.tuple(
    fc.constantFrom(...keys.slice(-12), 'new'),
    fc.option(fc.shuffledSubarray(WORDS), { freq: 3 }),
  )
  const agrees = async ([key, words], asked) => {
    await save(key, words)
    const expected = [...wordsOf.keys()].filter((key) =>
      asked.every((word) => wordsOf.get(key)?.includes(word)),
    )
    expect((await allPages({ q: asked.join(' ') })).sort()).toEqual(expected.sort())
  }
  const asking = fc.subarray(WORDS, { minLength: 2, maxLength: 3 })
  await fc.assert(fc.asyncProperty(change, asking, agrees), { numRuns: 40 })
})

test('an app is found by any name that it has', async () => {
  const names = fc.string({ unit: 'binary', maxLength: 40 }).map((text) => `q${text}q`)
  const isFound = async (name) => {
    const { status } = await register('renamed', { name })
    fc.pre(status < 300)
    expect(await keysFor({ q: name })).toContain('renamed')
  }
  await fc.assert(fc.asyncProperty(names, isFound), { numRuns: 25 })
})

test('gives the description in the reader’s language, as a tree', async () => {
  await register('guide', { description: 'Hi', translations: { de: { description: '*Hallo*' } } })
  const describe = async (languages) =>
    (await maintainer.get(`/apps/guide/description?languages=${languages}`)).body
  expect(await describe('de-CH,en')).toEqual({
    language: 'de',
    nodes: [{ tag: 'p', children: [{ tag: 'em', children: ['Hallo'] }] }],
  })
  expect((await describe('ja')).language).toBe('en')
})
