import { useQuery } from '@tanstack/react-query'
import { KeyRound } from 'lucide-react'
import { useState } from 'react'
import { accountApi } from '../../api/account-client.ts'
import type { Token } from '../../api/contract/auth.ts'
import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import { LoadedRows } from '../../components/loaded-rows.tsx'
import { EmptyState } from '../../components/states.tsx'
import { refresh } from '../data/client.ts'
import { useAction } from '../data/use-action.ts'
import { CopyButton } from '../ui/copy-button.tsx'
import { Time } from '../ui/time.tsx'
import { Value } from '../ui/value.tsx'
import { RevocableRow } from './revocable-row.tsx'
import styles from './settings.module.css'

const NO_TOKENS = (
  <EmptyState icon={KeyRound} title="No tokens yet">
    Create one above before you push with git or publish an app.
  </EmptyState>
)

export function TokenSettings() {
  const query = useQuery({ queryKey: ['tokens'], queryFn: accountApi.tokens })
  const revoke = useAction('The token was not revoked.', async (id: string) => {
    await accountApi.revokeToken(id)
    await refresh(['tokens'])
  })
  const row = ({ id, name, createdAt }: Token) => (
    <RevocableRow key={id} name={name} onRevoke={() => revoke.mutate(id)}>
      Created <Time value={createdAt} />
    </RevocableRow>
  )
  return (
    <>
      <NewTokenCard />
      <Card title="Your tokens">
        <LoadedRows query={query} empty={NO_TOKENS}>
          {({ tokens }) => tokens.map(row)}
        </LoadedRows>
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
    <Card title="New token" padded>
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
          <Value label="Your new token" actions={<CopyButton text={create.data} />}>
            {create.data}
          </Value>
          <p className="muted" role="status">
            Copy the token now. It is not shown again.
          </p>
        </>
      )}
    </Card>
  )
}
