import { createAccountClient } from '../../api/account-client.ts'
import { send } from '../runtime/platform.ts'

export const accountApi = createAccountClient(send)
