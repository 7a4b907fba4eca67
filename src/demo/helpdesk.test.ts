import { execFileSync } from 'node:child_process'
import { expect, onTestFinished, test } from 'vitest'
import { deskProduct } from '../../test-support/desk.ts'
import { ORIEL_BIN } from '../../test-support/process.ts'
import { startTestRegistry } from '../../test-support/registry.ts'
import { helpdeskOrigin } from './helpdesk.ts'

const DECLARATION = 'examples/desk/oriel-product.json'

const oriel = (...args) =>
  execFileSync(process.execPath, [ORIEL_BIN, ...args], { encoding: 'utf8', stdio: 'pipe' })

test('the helpdesk’s types are those that its declaration gives', async () => {
  await expect(oriel('types', DECLARATION)).toMatchFileSnapshot('../../examples/desk/desk.ts')
})

test('its apps can be listed for a page with no registry', () => {
  const folders = ['examples/desk-deadline', 'examples/desk-replies']
  const list = JSON.parse(oriel('bundle', ...folders, '--product', DECLARATION))
  expect(list.map(({ key }) => key)).toEqual(['desk-deadline', 'desk-replies'])
})

test('a user’s own "desk" replaces it, and gets none of its apps', async () => {
  const products = [deskProduct()]
  const { deps, anonymous } = await startTestRegistry(onTestFinished, { products })

  expect(deps.settings.products).toEqual(products)
  expect(helpdeskOrigin(deps.settings)).toBeUndefined()
  expect((await anonymous.get('/apps/desk-deadline')).status).toBe(404)
})

test('a user’s other product may have inboxes too', async () => {
  const products = [deskProduct({ key: 'mail' })]
  const { anonymous } = await startTestRegistry(onTestFinished, { products })

  expect((await anonymous.get('/apps/desk-deadline')).status).toBe(200)
})
