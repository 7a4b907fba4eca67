import fc from 'fast-check'
import { expect, test } from 'vitest'
import { collect } from './paging.ts'

test('any part of a list is read right, whatever the size of its pages', async () => {
  const count = (min) => fc.integer({ min, max: 30 })
  await fc.assert(
    fc.asyncProperty(count(0), count(1), count(0), count(1), async (total, size, skip, limit) => {
      const all = [...Array(total).keys()]
      const pages = async (page) => ({ items: all.slice((page - 1) * size, page * size), total })
      expect(await collect(pages)).toEqual(all)
      expect(await collect(pages, { skip, limit })).toEqual(all.slice(skip, skip + limit))
    }),
  )
})
