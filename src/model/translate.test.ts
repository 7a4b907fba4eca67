import { expect, test } from 'vitest'
import { App } from './app.ts'
import { translate } from './translate.ts'

const app = App.parse({
  key: 'a',
  name: 'Notes',
  translations: { 'pt-BR': { name: 'Notas' }, de: { name: 'Notizen' }, fr: { summary: 'Bref' } },
})

test.each([
  [['de-AT'], 'Notizen'],
  [['pt'], 'Notas'],
  [['fr', 'de'], 'Notizen'],
  [['en-GB', 'de'], 'Notes'],
  [['ja'], 'Notes'],
])('a reader of %j sees %s', (languages, text) => {
  expect(translate(app, 'name', languages).text).toBe(text)
})
