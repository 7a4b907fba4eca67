import { useQuery } from '@tanstack/react-query'
import { KeyRound } from 'lucide-react'
import { useState } from 'react'
import { accountApi } from '../../api/account-client.ts'
import { refresh } from '../data/client.ts'
import { useAction } from '../data/use-action.ts'
import { Button } from '../ui/button.tsx'
import { Card, CardBody, Rows, RowText } from '../ui/card.tsx'
import { EmptyState, Loaded } from '../ui/states.tsx'
import { Time } from '../ui/time.tsx'
import { CopyableText } from '../ui/value.tsx'
import { RevokeButton } from './revoke-button.tsx'
import styles from './settings.module.css'

export function TokenSettings() {
  const query = useQuery({ queryKey: ['tokens'], queryFn: accountApi.tokens })
  const revoke = useAction('The token was not revoked.', async (id: string) => {
    await accountApi.revokeToken(id)
    await refresh(['tokens'])
  })
  return (
    <>
      <NewTokenCard />
      <Card title="Your tokens">
        <Loaded query={query}>
          {({ tokens }) =>
            tokens.length === 0 ? (
              <EmptyState icon={KeyRound} title="No tokens yet" />
            ) : (
              <Rows roomy>
                {tokens.map(({ id, name, createdAt }) => (
                  <li key={id}>
                    <RowText title={name}>
                      Created <Time value={createdAt} />
                    </RowText>
                    <RevokeButton name={name} onRevoke={() => revoke.mutate(id)} />
                  </li>
                ))}
              </Rows>
            )
          }
        </Loaded>
      </Card>
    </>
  )
}

function NewTokenCard() {
  const [name, setName] = useState('')
  const create = useAction('The token was not created.', async () => {
    const { token } = await accountApi.createToken(name)
    setName('')
    await refresh(['tokens'])
    return token
  })
  return (
    <Card title="New token">
      <CardBody>
        <form
          className={styles.inlineForm}
          onSubmit={(event) => {
            event.preventDefault()
            create.mutate()
          }}
        >
          <input
            aria-label="Token name"
            placeholder="What is it for?"
            required
            maxLength={100}
            value={name}
            onChange={(event) => setName(event.target.value)}
          />
          <Button type="submit" variant="primary" disabled={create.isPending}>
            Create token
          </Button>
        </form>
        {create.data && (
          <>
            <p role="status">Copy the token now. It is not shown again.</p>
            <CopyableText>{create.data}</CopyableText>
          </>
        )}
      </CardBody>
    </Card>
  )
}
