import { expect, onTestFinished, test } from 'vitest'
import { NO_GITEA, signingInAs, startGitea } from '../../../../test-support/gitea.ts'
import { captureLog } from '../../../../test-support/log.ts'
import { freePort } from '../../../../test-support/process.ts'
import { signInThrough } from '../../../../test-support/providers.ts'
import { oidcAt, startSignIn } from '../../../../test-support/sign-in.ts'
import { approveUser } from './approvals.ts'

test('a real Gitea signs people in', async ({ skip }) => {
  skip(Boolean(NO_GITEA), NO_GITEA || '')
  const logged = captureLog(onTestFinished)
  const { url: issuer, root, addUser } = await startGitea(onTestFinished)
  await addUser('Acme')
  const [port, wrongPort] = [await freePort(), await freePort()]
  const { client_id: clientId, client_secret: clientSecret } = await root(
    'post',
    '/user/applications/oauth2',
    {
      name: 'Oriel',
      confidential_client: true,
      redirect_uris: [port, wrongPort].map(
        (at) => `http://localhost:${at}/-/sign-in/oidc/callback`,
      ),
    },
  )
  const { url, addRepo, store } = await startSignIn(
    oidcAt(`${issuer}/`, { clientId, clientSecret }),
    { port },
  )
  addRepo('acme/secret')
  const signIn = (granted, at = url) => signInThrough(at, { fillIn: signingInAs('Acme', granted) })

  expect(await signIn(false)).toMatchObject({ viewer: null, failure: 'refused' })
  expect(logged.at(-1)).toMatchObject({ error: 'access_denied' })
  expect(await signIn(true)).toMatchObject({ viewer: null, failure: 'waiting', username: 'acme' })
  await approveUser(store, 'acme', {})
  const { caller, path } = await signIn(true)
  expect([path, (await caller.get('/repos/acme/secret')).status]).toEqual(['/somewhere', 200])

  const wrong = await startSignIn(oidcAt(issuer, { clientId }), { port: wrongPort })
  expect(await signIn(true, wrong.url)).toMatchObject({ viewer: null, failure: 'provider' })
  expect(logged.at(-1)).toMatchObject({ error_description: 'invalid client secret' })
})
