import { STATUS_CODES } from 'node:http'
import { OrielError } from '../../model/error.ts'
import type { Delivery, DeliveryRequest } from '../capability.ts'
import type { Services } from '../services.ts'
import type { Attempt, DeliveryRow } from './outbox.ts'

/** Posts a delivery once. It never throws, and never reads the answer's body. */
export async function attempt(services: Services, row: DeliveryRow): Promise<Attempt> {
  try {
    const { url, ...call } = await shape(services, { ...row, data: JSON.parse(row.data) })
    return await services.outbound.call(url, { ...call, method: 'POST' }, ({ status }) => ({
      isDelivered: status >= 200 && status < 300,
      outcome: `${status} ${STATUS_CODES[status] ?? ''}`.trim(),
    }))
  } catch (error) {
    if (error instanceof OrielError) return { isDelivered: false, outcome: error.message }
    console.error(error)
    return { isDelivered: false, outcome: 'The host failed to make the request.' }
  }
}

async function shape({ capabilities }: Services, delivery: Delivery): Promise<DeliveryRequest> {
  for (const capability of capabilities) {
    const request = await capability.shapeDelivery?.(delivery)
    if (request) return request
  }
  throw new Error(`No capability speaks for ${delivery.appKey}.`)
}
