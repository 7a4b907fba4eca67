import { join } from 'node:path'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { databaseFor } from '../../../test-support/databases.ts'
import { scratchFolder } from '../../../test-support/folders.ts'
import { allowServices, archiveOf, withService } from '../../../test-support/packages.ts'
import { tabApp } from '../../../test-support/registry.ts'
import { startSites } from '../../../test-support/site.ts'
import {
  browserAfter,
  PASSWORD,
  secretOf,
  startNewRegistry,
  startTeam,
} from '../../../test-support/team.ts'
import { eventually } from '../../../test-support/webhooks.ts'
import { backUp, restore } from '../../cli/backup/copy.ts'
import { sqliteFileIn } from '../store/setup/open.ts'

const dataDir = scratchFolder(afterAll)
const team = await startTeam(afterAll, { dataDir, publishing: 'open', allowedNetworks: 'loopback' })
const { operator, anonymous } = team
const sites = await startSites(afterAll)

const logOf = ({ deps }) =>
  deps.store.selectFrom('auditEntries').selectAll().orderBy('id').execute()
const withLogin = (url, password) => url.replace('//', `//member:${password}@`)

/** Each step gives the secrets that it has used or been shown. */
async function useAccount() {
  const [afterReset, afterChange] = ['harbour thistle engine', 'meadow copper signal']
  const invitation = secretOf((await team.invite('member')).url)
  await anonymous.post('/join', { secret: invitation, password: PASSWORD })
  const reset = secretOf((await operator.post('/admin/users/member/reset')).body.url)
  const member = browserAfter(
    team.url,
    await anonymous.post('/reset', { secret: reset, password: afterReset }),
  )
  await member.put('/me/password', { current: afterReset, password: afterChange })
  const { id, token } = (await operator.post('/tokens', { name: 'CI' })).body
  await operator.delete(`/tokens/${id}`)
  const cookies = operator.credentials.cookie.split('; ').map((cookie) => cookie.split('=')[1])
  return [
    secretOf(team.setUpUrl),
    invitation,
    reset,
    PASSWORD,
    afterReset,
    afterChange,
    token,
    ...cookies,
  ]
}

async function useApp() {
  const [password, apiKey] = ['descriptor-password', 'value-of-a-secret-setting']
  const app = tabApp('notes', { settings: [{ key: 'apiKey', label: 'Key', type: 'secret' }] })
  const source = withLogin(sites.serve('notes/oriel.json', JSON.stringify(app)), password)
  await operator.post(`/apps?${new URLSearchParams({ source })}`)
  await operator.put('/accounts/operator/apps/notes')
  await operator.put('/accounts/operator/apps/notes/settings', { apiKey })

  const credentials = '/apps/notes/credentials'
  const first = (await operator.patch(credentials, { redirectUris: ['https://notes.example/'] }))
    .body
  const { signingSecret } = (await operator.post(`${credentials}/signing-secret`)).body
  const { clientSecret } = (await operator.post(`${credentials}/client-secret`)).body
  const request = `client_id=notes&response_type=code&code_challenge_method=S256&code_challenge=${'a'.repeat(43)}`
  const { redirect } = (await operator.post('/me/authorizations', { request, isAllowed: true }))
    .body
  const code = new URL(redirect).searchParams.get('code')
  return [password, apiKey, first.signingSecret, signingSecret, clientSecret, code]
}

async function usePackage() {
  const password = 'archive-password'
  const archive = sites.serve('files/digest.tar.gz', {
    body: archiveOf(withService('@in 1h', '', { slug: 'digest' })),
  })
  await operator.post('/me/packages/digest', {
    source: withLogin(archive, password),
    isAccepted: true,
  })
  await eventually(async () => (await operator.get('/me/packages')).body.packages).toMatchObject([
    { state: 'ready' },
  ])
  await allowServices(operator, 'digest')
  await operator.delete('/me/packages/digest')
  return [password]
}

test('no kind of secret gets into the log', async () => {
  const secrets = [...(await useAccount()), ...(await useApp()), ...(await usePackage())]
  const log = await logOf(team)

  expect(log.map(({ action }) => action)).toEqual(
    expect.arrayContaining([
      ...['operator.granted', 'user.invited', 'user.joined', 'password.reset', 'password.changed'],
      ...['token.created', 'token.revoked', 'app.published', 'app.enabled', 'app.configured'],
      ...[
        'app.secret-replaced',
        'oauth.granted',
        'package.installed',
        'services.allowed',
        'package.removed',
      ],
    ]),
  )
  for (const secret of secrets) {
    expect(secret).toMatch(/.{16}/)
    expect(JSON.stringify(log)).not.toContain(secret.slice(-16))
  }
})

test('a backup carries the log', async () => {
  const [backup, restored] = ['backup', 'restored'].map((name) =>
    join(scratchFolder(onTestFinished), name),
  )
  await backUp({ dataDir, database: (await databaseFor(dataDir)) ?? sqliteFileIn(dataDir) }, backup)
  await restore(backup, restored, await databaseFor(restored))

  const log = await logOf(team)
  expect(log).not.toEqual([])
  expect(await logOf(await startNewRegistry(onTestFinished, { dataDir: restored }))).toEqual(log)
})
