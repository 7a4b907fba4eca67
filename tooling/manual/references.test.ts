import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { bridgeReference } from './bridge.ts'
import { commandReference } from './commands.ts'
import { fieldReference } from './fields.ts'
import { withGenerated } from './markdown.ts'

test.for([
  ['bridge-reference', bridgeReference],
  ['commands', commandReference],
  ['descriptors', fieldReference],
])('docs/%s.md matches its source; "npm run references" rewrites it', async ([name, generate]) => {
  const page = withGenerated(readFileSync(`docs/${name}.md`, 'utf8'), generate())
  await expect(page).toMatchFileSnapshot(`../../docs/${name}.md`)
})
