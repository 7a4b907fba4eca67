import { useMutation, useQuery } from '@tanstack/react-query'
import { EyeOff } from 'lucide-react'
import type { IdentityGrant } from '../../api/contract/bridge.ts'
import { LIVE } from '../data/client.ts'
import { reportFailure } from '../data/report-failure.ts'
import { send } from '../platform.ts'
import { Card, Rows, RowText } from '../ui/card.tsx'
import { EmptyState, Loaded } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'

const PATH = '/me/identity-grants'

export function IdentitySettings() {
  const query = useQuery({
    queryKey: [LIVE, PATH],
    queryFn: () => send<{ grants: IdentityGrant[] }>('GET', PATH),
    staleTime: 0,
  })
  const revoke = useMutation({
    mutationFn: (key: string) => send('DELETE', `${PATH}/${key}`),
    onError: reportFailure('The app still knows who you are.'),
  })

  const row = ({ key, name, grantedAt }: IdentityGrant) => (
    <li key={key}>
      <RowText title={name}>
        You agreed <Time value={grantedAt} />
      </RowText>
      <button
        type="button"
        className="oriel-button"
        data-danger
        aria-label={`Revoke ${name}`}
        onClick={() => revoke.mutate(key)}
      >
        Revoke
      </button>
    </li>
  )
  return (
    <Card title="Apps that know who you are">
      <Loaded query={query}>
        {({ grants }) =>
          grants.length > 0 ? (
            <Rows roomy>{grants.map(row)}</Rows>
          ) : (
            <EmptyState icon={EyeOff} title="None does" />
          )
        }
      </Loaded>
    </Card>
  )
}
