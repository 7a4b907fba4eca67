import { createPublisherClient } from '../../api/publisher-client.ts'
import { send } from '../runtime/platform.ts'

export const publisherApi = createPublisherClient(send)
