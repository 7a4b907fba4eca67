import { expect, onTestFinished, test } from 'vitest'
import { PASSWORD, secretOf, startNewRegistry, startTeam } from '../../../../test-support/team.ts'
import { offerSetUp } from './links.ts'

/** Submits each name with the link in the same place, all at once, and gives the sorted statuses. */
async function race({ anonymous }, path, links, names) {
  const submit = (username, index) => {
    const secret = secretOf(links[index].url)
    return anonymous.post(path, { secret, username, password: PASSWORD, publishing: 'open' })
  }
  return (await Promise.all(names.map(submit))).map(({ status }) => status).sort()
}

const NAMES = ['a', 'b', 'c', 'd']
const accountsOf = ({ deps }) => deps.store.selectFrom('accounts').selectAll().execute()

test('of those who submit one link at once, one gets in', async () => {
  const team = await startTeam(onTestFinished)
  const links = Array(NAMES.length).fill(await team.invite())

  expect(await race(team, '/join', links, NAMES)).toEqual([200, 403, 403, 403])
  expect(await accountsOf(team)).toHaveLength(2)
})

test('of those who take look-alike names at once, one gets it', async () => {
  const team = await startTeam(onTestFinished)
  const names = ['member', 'Member', 'MEMBER', 'member']
  const links = await Promise.all(names.map(() => team.invite()))

  expect(await race(team, '/join', links, names)).toEqual([200, 409, 409, 409])
})

test('the set-up link of every start works, until one of them is used', async () => {
  const registry = await startNewRegistry(onTestFinished)
  const links = await Promise.all(NAMES.map(() => offerSetUp(registry.deps)))
  const check = async ({ url }) =>
    (await registry.anonymous.post('/links/check', { kind: 'setup', secret: secretOf(url) })).body
  for (const link of links) expect(await check(link)).toMatchObject({ username: null })

  expect(await race(registry, '/setup', links, NAMES)).toEqual([200, 403, 403, 403])
  expect(await accountsOf(registry)).toHaveLength(1)
  expect((await check({ url: registry.setUpUrl })).detail).toContain('set up already')
})
