import fc from 'fast-check'
import { expect, test } from 'vitest'
import { reactive } from 'vue'
import { snapshot } from './snapshot.ts'

test('any JSON crosses the bridge unchanged, also inside Vue’s proxies', () => {
  fc.assert(
    fc.property(fc.json(), (text) => {
      const sent = structuredClone(snapshot([reactive({ value: JSON.parse(text) })]))
      expect(JSON.stringify(sent)).toBe(JSON.stringify([{ value: JSON.parse(text) }]))
    }),
  )
})

test('what is not JSON is left as it is, for the host to refuse', () => {
  const circle = { date: new Date(0) }
  circle.self = circle
  const [copy] = snapshot([circle])
  expect(copy.self).toBe(copy)
  expect(copy.date).toBe(circle.date)
})
