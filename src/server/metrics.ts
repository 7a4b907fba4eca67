import { Hono } from 'hono'
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client'
import type { OnResponse } from './core/observe.ts'
import type { Store } from './store/tables.ts'

/** This process's Prometheus metrics. `site` serves them, and belongs on a private port. */
export function createMetrics(store: Store, countSockets: () => number) {
  const registry = new Registry()
  const registers = [registry]
  collectDefaultMetrics({ register: registry })

  const requests = new Histogram({
    name: 'oriel_http_request_duration_seconds',
    help: 'The time until an answer’s headers are ready.',
    labelNames: ['method', 'route', 'status'],
    buckets: [0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10],
    registers,
  })
  function gauge(name: string, help: string, read: () => number | Promise<number>): Gauge {
    return new Gauge({
      name,
      help,
      registers,
      async collect() {
        this.set(await read())
      },
    })
  }
  gauge('oriel_open_pages', 'Pages that this process tells of changes.', countSockets)
  gauge('oriel_pending_deliveries', 'Events in the outbox, which all processes share.', () =>
    // A database outage must not fail the scrape, since the other metrics matter most then.
    countPending(store).catch(() => Number.NaN),
  )

  const onResponse: OnResponse = (labels, seconds) => requests.observe(labels, seconds)
  const site = new Hono().get('/metrics', async (c) =>
    c.text(await registry.metrics(), 200, { 'content-type': registry.contentType }),
  )
  return { onResponse, site }
}

async function countPending(store: Store): Promise<number> {
  const { pending } = await store
    .selectFrom('deliveries')
    .select(({ fn }) => fn.countAll<number>().as('pending'))
    .where('state', '=', 'pending')
    .executeTakeFirstOrThrow()
  return pending
}
