import { expect, test, vi } from 'vitest'
import { createRequest } from './request.ts'

const outcomeOf = (body, contentType, status = 200) => ({
  body,
  xhr: { status, responseText: body, headers: { 'content-type': contentType } },
})

test('takes the URL first or among the options, and sends only what the host needs', () => {
  const ask = vi.fn(async () => outcomeOf('', 'text/plain'))
  const request = createRequest({ ask })
  request('/a', { url: '/ignored', type: 'PUT', data: 'x', success() {} })
  request({ url: '/b', responseType: 'json' })
  expect(ask.mock.calls).toEqual([
    ['_globals.request', { url: '/a', type: 'PUT', data: 'x' }],
    ['_globals.request', { url: '/b' }],
  ])
})

test.each([
  ['{"n":1}', 'application/json', undefined, { n: 1 }],
  ['{"n":1}', 'application/json', 'text', '{"n":1}'],
  ['{"n":1}', 'text/plain', undefined, '{"n":1}'],
  ['{"n":1}', 'text/plain', 'json', { n: 1 }],
  ['{broken', 'application/json', undefined, '{broken'],
])('%s as %s with responseType %s gives `success` %j', async (body, type, responseType, parsed) => {
  const success = vi.fn()
  const request = createRequest({ ask: async () => outcomeOf(body, type) })
  expect((await request('/a', { responseType, success })).body).toBe(body)
  const [data, status, xhr] = success.mock.lastCall
  expect([data, status]).toEqual([parsed, 'success'])
  expect([xhr.getResponseHeader('Content-Type'), xhr.getResponseHeader('ETag')]).toEqual([
    type,
    null,
  ])
})

test.each([
  ['the API', { ...outcomeOf('No.', 'text/plain', 404), err: 'No.' }, 404],
  ['the host', { err: 'No.' }, 0],
])('a refusal by %s calls `error` and rejects', async (_, outcome, status) => {
  const error = vi.fn()
  const request = createRequest({ ask: () => Promise.reject(outcome) })
  await expect(request('/a', { error })).rejects.toBe(outcome)
  expect(error).toHaveBeenCalledWith(
    expect.objectContaining({ status, responseText: 'No.' }),
    'error',
    'No.',
  )
})
