import { expect, onTestFinished, test } from 'vitest'
import { DESK, deskApp } from '../../../../test-support/desk.ts'
import { startDesk } from '../../../../test-support/desk-registry.ts'

test('a preview shows a product’s app at its location, and gives the samples but not the origins', async () => {
  const { anonymous } = await startDesk(onTestFinished)
  const explain = (location, app = deskApp('notes')) =>
    anonymous.post('/preview/modules', { app, on: 'inbox', viewer: 'admin', location })

  const { verdicts, product } = (await explain('ticket.sidebar')).body
  expect(product).toEqual({ ...DESK, origins: [] })
  expect(verdicts[0]).not.toHaveProperty('hidden')
  expect(verdicts[0].module).toMatchObject({
    url: 'https://notes.example/?inbox=support',
    allowance: { context: ['ticket'] },
  })
  expect((await explain()).body.verdicts[0].hidden).toContain('“ticket.sidebar”')
  expect((await explain('', deskApp('leads', { product: 'crm' }))).status).toBe(404)
})
