import { useQuery } from '@tanstack/react-query'
import { useState } from 'react'
import type { Session } from '../../api/contract/auth.ts'
import { passwordApi } from '../../api/password-client.ts'
import { Loaded } from '../../components/states.tsx'
import { queries } from '../data/queries.ts'
import { SignInButton } from '../ui/button-link.tsx'
import { useTitle } from '../ui/use-title.ts'
import { BarePage } from './bare-page.tsx'
import { PasswordField, PasswordForm, UsernameField, type Values } from './password-form.tsx'

const TITLE = 'Change your password'

export default function ChangePasswordPage() {
  useTitle(TITLE)
  return (
    <BarePage title={TITLE}>
      <Loaded query={useQuery(queries.session())}>{(session) => <Change {...session} />}</Loaded>
      <p>
        <a href="/-/settings">Back to settings</a>
      </p>
    </BarePage>
  )
}

function Change({ signIn, viewer }: Session) {
  const [isChanged, setChanged] = useState(false)

  async function change(values: Values) {
    await passwordApi.change({ current: values('current'), password: values('password') })
    setChanged(true)
  }
  if (signIn !== 'password')
    return <p className="muted">People sign in another way here, so Oriel keeps no passwords.</p>
  if (!viewer) return <SignInButton label="Sign in first" />
  if (isChanged)
    return (
      <p role="status" tabIndex={-1} ref={(status) => status?.focus()}>
        Your password is changed, and you are signed out everywhere else. Your tokens still work.
      </p>
    )
  return (
    <PasswordForm action="Change password" onSubmit={change}>
      <UsernameField fixed={viewer.username} />
      <PasswordField label="Current password" name="current" autoFocus />
      <PasswordField label="New password" isNew />
    </PasswordForm>
  )
}
