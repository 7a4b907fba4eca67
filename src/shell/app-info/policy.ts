import { queryOptions } from '@tanstack/react-query'
import { catalogApi } from '../../api/catalog-client.ts'
import { LIVE } from '../../components/query-client.ts'

/** The operator's rules. Only someone who is signed in may read them. */
export const policyQuery = queryOptions({ queryKey: [LIVE, 'policy'], queryFn: catalogApi.policy })
