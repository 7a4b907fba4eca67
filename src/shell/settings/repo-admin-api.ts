import { createRepoAdminClient } from '../../api/repo-admin-client.ts'
import { send } from '../runtime/platform.ts'

export const repoAdminApi = createRepoAdminClient(send)
