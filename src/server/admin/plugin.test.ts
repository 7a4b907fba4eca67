import { expect, onTestFinished, test } from 'vitest'
import { createCaller } from '../../../test-support/api.ts'
import { startTestRegistry } from '../../../test-support/registry.ts'
import { issueSecret } from '../packages/site/secrets.ts'

test('everyone but an operator gets 403 on every admin route of the OpenAPI document', async () => {
  const { url, deps, anonymous, maintainer, contributor } = await startTestRegistry(onTestFinished)
  const { paths } = (await anonymous.get('/openapi.json')).body
  const routes = Object.entries(paths)
    .filter(([path]) => path.startsWith('/api/v1/admin/'))
    .flatMap(([path, methods]) =>
      Object.keys(methods).map((method) => [method, path.slice('/api/v1'.length)]),
    )
  expect(routes.map((route) => route.join(' '))).toEqual(
    expect.arrayContaining([
      'get /admin/users',
      'patch /admin/users/{name}',
      'patch /admin/apps/{key}',
      'patch /admin/policy',
      'get /admin/audit',
    ]),
  )

  const withToken = (token) => createCaller(url, { authorization: `Bearer ${token}` })
  const { site } = await deps.store.selectFrom('hostedApps').select('site').executeTakeFirst()
  const others = {
    anonymous,
    member: contributor,
    membersToken: withToken((await contributor.post('/tokens', { name: 'ci' })).body.token),
    operatorsApp: withToken(await issueSecret(deps.store, 'token', { site, sessionId: null })),
  }
  for (const [method, template] of routes) {
    const path = template.replaceAll(/\{\w+\}/g, 'none')
    const call = (caller) => caller[method](path, {})
    for (const [who, caller] of Object.entries(others))
      expect((await call(caller)).status, `${who}: ${method} ${path}`).toBe(403)
    expect((await call(maintainer)).body?.detail ?? '', `${method} ${path}`).not.toMatch(
      /Only an operator|The API has no/,
    )
  }
})
