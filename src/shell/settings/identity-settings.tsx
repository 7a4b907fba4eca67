import { useQuery } from '@tanstack/react-query'
import { EyeOff } from 'lucide-react'
import { accountApi } from '../../api/account-client.ts'
import type { IdentityGrant } from '../../api/contract/bridge.ts'
import type { Grant } from '../../api/contract/oauth.ts'
import { Card } from '../../components/card.tsx'
import { LoadedRows } from '../../components/loaded-rows.tsx'
import { LIVE } from '../../components/query-client.ts'
import { EmptyState } from '../../components/states.tsx'
import { useAction } from '../data/use-action.ts'
import { Time } from '../ui/time.tsx'
import { RevocableRow } from './revocable-row.tsx'

type AnyGrant = IdentityGrant & Partial<Pick<Grant, 'scopes'>>

export function IdentitySettings() {
  return (
    <>
      <Grants
        title="Apps that know who you are"
        empty="None does"
        list={accountApi.identityGrants}
        onRevoke={accountApi.revokeIdentityGrant}
      />
      <Grants
        title="Apps that can act for you"
        empty="None can"
        list={accountApi.oauthGrants}
        onRevoke={accountApi.revokeOauthGrant}
      />
    </>
  )
}

interface GrantsProps {
  title: string
  empty: string
  list(): Promise<{ grants: AnyGrant[] }>
  onRevoke(key: string): Promise<void>
}

function Grants({ title, empty, list, onRevoke }: GrantsProps) {
  const query = useQuery({ queryKey: [LIVE, 'grants', title], queryFn: list, staleTime: 0 })
  const revoke = useAction('Nothing was revoked.', onRevoke)

  const none = (
    <EmptyState icon={EyeOff} title={empty}>
      An app asks you first. Once you agree, you can take that back here.
    </EmptyState>
  )
  const row = ({ key, name, grantedAt, scopes }: AnyGrant) => (
    <RevocableRow key={key} name={name} onRevoke={() => revoke.mutate(key)}>
      You agreed <Time value={grantedAt} />
      {scopes && ` · Scopes: ${scopes.map((scope) => scope.name).join(', ')}`}
    </RevocableRow>
  )
  return (
    <Card title={title}>
      <LoadedRows query={query} empty={none}>
        {({ grants }) => grants.map(row)}
      </LoadedRows>
    </Card>
  )
}
