import { expect, onTestFinished, test } from 'vitest'
import { startTestRegistry } from '../../test-support/registry.ts'

test('the OpenAPI document describes the routes and resolves all of its references', async () => {
  const { anonymous } = await startTestRegistry(onTestFinished)
  const { body } = await anonymous.get('/openapi.json')

  expect(Object.keys(body.paths)).toEqual(
    expect.arrayContaining(
      [
        'health',
        'session',
        'tokens',
        'apps/{key}',
        'repos/{owner}/{repo}/apps/{key}',
        'accounts/{user}/apps',
        'me/apps',
        'resources/{kind}/{name}/apps',
      ].map((path) => `/api/v1/${path}`),
    ),
  )
  const { put, delete: disable } = body.paths['/api/v1/resources/{kind}/{name}/apps/{key}']
  for (const { parameters } of [put, disable]) {
    expect(parameters.map((parameter) => `${parameter.in} ${parameter.name}`)).toEqual(
      expect.arrayContaining(['path kind', 'path name', 'path key', 'query name']),
    )
  }
  const event = body.paths['/api/v1/events'].post.requestBody.content['application/json'].schema
  expect(Object.keys(event.properties)).toEqual([
    'kind',
    'resource',
    'resource_id',
    'event',
    'data',
  ])
  const referenced = [...JSON.stringify(body).matchAll(/#\/components\/schemas\/(\w+)/g)].map(
    ([, name]) => name,
  )
  expect(Object.keys(body.components.schemas)).toEqual(expect.arrayContaining(referenced))
})

test('is healthy, and answers an unknown route with a problem', async () => {
  const { anonymous } = await startTestRegistry(onTestFinished)
  expect((await anonymous.get('/health')).status).toBe(200)
  for (const path of [
    ...['/api', '/api/', '/api/v1/nothing', '/api/v2/apps', '/api/1.0/repositories/a/b'],
    ...['/!api/1.0/nothing', '/%21api/2.0', '/nextcloud/api/v2', '/.well-known/nothing'],
  ]) {
    const { status, headers } = await anonymous.fetch(path, { accept: 'text/html' })
    expect([status, headers.get('content-type')], path).toEqual([404, 'application/problem+json'])
  }
  expect((await anonymous.fetch('/apiary')).headers.get('content-type')).toContain('text/html')
})
