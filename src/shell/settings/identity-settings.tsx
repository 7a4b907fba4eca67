import { useMutation, useQuery } from '@tanstack/react-query'
import { EyeOff } from 'lucide-react'
import type { IdentityGrant } from '../../api/contract/bridge.ts'
import type { Grant } from '../../api/contract/oauth.ts'
import { LIVE } from '../data/client.ts'
import { reportFailure } from '../data/report-failure.ts'
import { send } from '../runtime/platform.ts'
import { Card, Rows, RowText } from '../ui/card.tsx'
import { EmptyState, Loaded } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { RevokeButton } from './revoke-button.tsx'

type AnyGrant = IdentityGrant & Partial<Pick<Grant, 'scopes'>>

export function IdentitySettings() {
  return (
    <>
      <Grants title="Apps that know who you are" path="/me/identity-grants" empty="None does" />
      <Grants title="Apps that can act for you" path="/me/authorizations" empty="None can" />
    </>
  )
}

function Grants({ title, path, empty }: { title: string; path: string; empty: string }) {
  const query = useQuery({
    queryKey: [LIVE, path],
    queryFn: () => send<{ grants: AnyGrant[] }>('GET', path),
    staleTime: 0,
  })
  const revoke = useMutation({
    mutationFn: (key: string) => send('DELETE', `${path}/${key}`),
    onError: reportFailure('Nothing was revoked.'),
  })

  const row = ({ key, name, grantedAt, scopes }: AnyGrant) => (
    <li key={key}>
      <RowText title={name}>
        You agreed <Time value={grantedAt} />
        {scopes && ` · Scopes: ${scopes.map((scope) => scope.name).join(', ')}`}
      </RowText>
      <RevokeButton name={name} onRevoke={() => revoke.mutate(key)} />
    </li>
  )
  return (
    <Card title={title}>
      <Loaded query={query}>
        {({ grants }) =>
          grants.length > 0 ? (
            <Rows roomy>{grants.map(row)}</Rows>
          ) : (
            <EmptyState icon={EyeOff} title={empty} />
          )
        }
      </Loaded>
    </Card>
  )
}
