import { expect } from 'vitest'

/** Repeats an assertion until it holds, however loaded the machine is. */
export const eventually = (read) => expect.poll(read, { timeout: 25_000, interval: 25 })

/** Registers an app that hears every event at one address, and enables it on `target`. */
export async function addListener(
  admin,
  sites,
  key,
  { answer = '', target = 'repos/maintainer/atlas', on = 'repo', format = 'json' } = {},
) {
  const url = sites.serve(`${key}/hook`, answer)
  const webhooks = ['activate', 'deactivate', '*'].map((event) => ({ on, event, url, format }))
  await admin.post('/apps', { key, name: key, webhooks })
  const path = `/${target}/apps/${key}`
  expect((await admin.put(path)).status).toBe(200)

  const requests = () => sites.requests(url)
  const payloads = () => requests().map(({ body }) => JSON.parse(body))
  return {
    url,
    path,
    requests,
    payloads,
    types: () => payloads().map(({ type }) => type),
    log: async () => (await admin.get(`/apps/${key}/deliveries?limit=100`)).body.deliveries,
  }
}
