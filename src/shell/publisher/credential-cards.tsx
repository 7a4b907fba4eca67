import { useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import type { Listing } from '../../api/contract/apps.ts'
import type { Credentials } from '../../api/contract/publisher.ts'
import { publisherApi } from '../../api/publisher-client.ts'
import { Button } from '../../components/button.tsx'
import { Card, CardBody } from '../../components/card.tsx'
import { Loaded } from '../../components/states.tsx'
import { queryClient } from '../data/client.ts'
import { useAction } from '../data/use-action.ts'
import { host } from '../runtime/platform.ts'
import { ConfirmButton } from '../ui/confirm-button.tsx'
import { Field } from '../ui/field.tsx'
import { Value } from '../ui/value.tsx'

interface Props {
  appKey: string
  credentials: Credentials
}

export function CredentialCards({ app }: { app: Listing }) {
  const query = useQuery({
    queryKey: ['credentials', app.key],
    queryFn: () => publisherApi.credentials(app.key),
  })
  return (
    <>
      <Card title="OAuth client">
        <Loaded query={query} rows={6}>
          {(credentials) => (
            <CardBody>
              <Value label="Client ID">{credentials.clientId}</Value>
              <ClientSecret appKey={app.key} credentials={credentials} />
              <RedirectUris appKey={app.key} credentials={credentials} />
            </CardBody>
          )}
        </Loaded>
      </Card>
      {app.webhooks.length > 0 && query.data && (
        <SigningSecret appKey={app.key} credentials={query.data} />
      )}
    </>
  )
}

/** A new client secret is kept out of the query cache, so that it is shown only once. */
function useCredentialChange(appKey: string, change: (key: string) => Promise<Credentials>) {
  return useAction('Nothing was changed.', async () => {
    const { clientSecret, ...kept } = await change(appKey)
    queryClient.setQueryData(['credentials', appKey], kept)
    return clientSecret
  })
}

function ClientSecret({ appKey, credentials: { hasClientSecret } }: Props) {
  const replace = useCredentialChange(appKey, publisherApi.replaceClientSecret)
  const made = replace.data
  const action = hasClientSecret ? (
    <ConfirmButton
      label="Replace…"
      question="Replace the client secret?"
      answer="Replace it"
      onConfirm={() => replace.mutate()}
    >
      Your server gets no further tokens until it has the new one.
    </ConfirmButton>
  ) : (
    <Button onClick={() => replace.mutate()}>Create secret</Button>
  )
  return (
    <>
      <Value label="Client secret" actions={action}>
        {made ?? (hasClientSecret ? '••••••••••••' : 'None yet')}
      </Value>
      {made && <p role="status">Copy the secret now. It is not shown again.</p>}
    </>
  )
}

function RedirectUris({ appKey, credentials }: Props) {
  const [text, setText] = useState(credentials.redirectUris.join('\n'))
  const save = useCredentialChange(appKey, (key) =>
    publisherApi.setRedirectUris(key, text.match(/\S+/g) ?? []),
  )
  const onSuccess = () => host.toast({ message: 'The redirect URIs are saved.' })
  return (
    <>
      <Field label="Redirect URIs, one on each line">
        <textarea
          rows={2}
          spellCheck={false}
          placeholder="https://app.example.com/callback"
          value={text}
          onChange={(event) => setText(event.target.value)}
        />
      </Field>
      <div className="oriel-actions">
        <Button onClick={() => save.mutate(undefined, { onSuccess })}>Save redirect URIs</Button>
      </div>
    </>
  )
}

function SigningSecret({ appKey, credentials }: Props) {
  const [isShown, setShown] = useState(false)
  const replace = useCredentialChange(appKey, publisherApi.replaceSigningSecret)
  const expiresAt = credentials.previousSecretExpiresAt
  const actions = (
    <>
      <Button onClick={() => setShown(!isShown)}>{isShown ? 'Hide' : 'Show'}</Button>
      <ConfirmButton
        label="Replace…"
        question="Replace the signing secret?"
        answer="Replace it"
        onConfirm={() => replace.mutate(undefined, { onSuccess: () => setShown(true) })}
      >
        Deliveries are signed with both for a day, so that your server has time to switch.
        {expiresAt && ' The secret that you replaced before stops at once.'}
      </ConfirmButton>
    </>
  )
  return (
    <Card title="Webhook signatures" padded>
      <Value label="Signing secret" actions={actions}>
        {isShown ? credentials.signingSecret : '••••••••••••'}
      </Value>
      <p className="muted">Any Standard Webhooks library can verify deliveries with it.</p>
      {expiresAt && <PreviousSecret appKey={appKey} expiresAt={expiresAt} />}
    </Card>
  )
}

function PreviousSecret({ appKey, expiresAt }: { appKey: string; expiresAt: string }) {
  const revoke = useCredentialChange(appKey, publisherApi.revokePreviousSecret)
  const until = new Date(expiresAt).toLocaleString('en', {
    dateStyle: 'medium',
    timeStyle: 'short',
  })
  return (
    <>
      <p role="status">
        The old secret also signs each delivery, until <time dateTime={expiresAt}>{until}</time>.
      </p>
      <div className="oriel-actions">
        <ConfirmButton
          label="Revoke the old secret…"
          question="Revoke the old secret?"
          answer="Revoke it"
          onConfirm={() => revoke.mutate()}
        >
          Only the new one signs from now on. Deliveries that your server refuses are retried.
        </ConfirmButton>
      </div>
    </>
  )
}
