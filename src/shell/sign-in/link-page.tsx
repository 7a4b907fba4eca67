import { useQuery } from '@tanstack/react-query'
import { useState, useSyncExternalStore } from 'react'
import type { CheckedLink, LinkKind } from '../../api/contract/passwords.ts'
import { passwordApi } from '../../api/password-client.ts'
import { Caution } from '../../components/caution.tsx'
import { Loaded } from '../../components/states.tsx'
import { isPassing } from '../../model/error.ts'
import type { Policy } from '../../model/policy.ts'
import { PublishingChoice } from '../admin/policy/publishing-choice.tsx'
import { useViewer } from '../data/queries.ts'
import { useTitle } from '../ui/use-title.ts'
import { BarePage } from './bare-page.tsx'
import { PasswordField, PasswordForm, UsernameField, type Values } from './password-form.tsx'

const PAGES = {
  setup: {
    title: 'Set up Oriel',
    summary: 'Create the first account. It is an operator, and can invite the others.',
    action: 'Create account',
    next: '/-/apps',
  },
  join: {
    title: 'Join Oriel',
    summary: 'You have been invited. Create your account.',
    action: 'Create account',
    next: '/',
  },
  reset: {
    title: 'Choose a new password',
    summary: 'This signs you out everywhere else.',
    action: 'Set password',
    next: '/',
  },
} satisfies Record<LinkKind, unknown>

/** A second link that is pasted over the first changes only the fragment, which loads no page. */
function onHashChange(listener: () => void) {
  addEventListener('hashchange', listener)
  return () => removeEventListener('hashchange', listener)
}

/** The page that a set-up, invitation or reset link opens. Only submitting it spends the link. */
export default function LinkPage({ kind }: { kind: LinkKind }) {
  const { title } = PAGES[kind]
  const secret = useSyncExternalStore(onHashChange, () => location.hash.slice(1))
  const query = useQuery({
    queryKey: ['link', secret],
    queryFn: () => passwordApi.checkLink(kind, secret),
    staleTime: 'static',
  })
  useTitle(title)

  return (
    <BarePage title={title}>
      {query.error && !isPassing(query.error) ? (
        <>
          <Caution isAlert>{query.error.message}</Caution>
          <p>
            <a href="/-/sign-in">Sign in</a>
          </p>
        </>
      ) : (
        <Loaded query={query}>
          {(link) => <LinkForm key={secret} kind={kind} secret={secret} link={link} />}
        </Loaded>
      )}
    </BarePage>
  )
}

function LinkForm({ kind, secret, link }: { kind: LinkKind; secret: string; link: CheckedLink }) {
  const { summary, action, next } = PAGES[kind]
  const viewer = useViewer()
  const [publishing, setPublishing] = useState<Policy['publishing']>('review')

  async function submit(values: Values) {
    const use = { secret, username: values('username'), password: values('password') }
    await passwordApi.submitLink(kind, kind === 'setup' ? { ...use, publishing } : use)
    location.replace(next)
  }
  return (
    <>
      <p className="muted">{summary}</p>
      {viewer && viewer.username !== link.username && (
        <Caution>
          You are signed in as {viewer.username}. Going on signs you out of that account, and uses
          up the link.
        </Caution>
      )}
      <PasswordForm action={action} onSubmit={submit}>
        <UsernameField fixed={link.username} />
        <PasswordField isNew autoFocus={link.username !== null} />
        {kind === 'setup' && <PublishingChoice value={publishing} onChange={setPublishing} />}
      </PasswordForm>
    </>
  )
}
