import { useQuery } from '@tanstack/react-query'
import { passwordApi } from '../../api/password-client.ts'
import { Caution } from '../../components/caution.tsx'
import { PasswordField, PasswordForm, UsernameField, type Values } from './password-form.tsx'

/** The form is shown before set-up too, since others may have passwords while no operator does. */
export function PasswordSignIn({ onSignedIn }: { onSignedIn(): void }) {
  const setUp = useQuery({ queryKey: ['set-up'], queryFn: passwordApi.setUpState })

  async function signIn(values: Values) {
    await passwordApi.signIn({ username: values('username'), password: values('password') })
    onSignedIn()
  }
  return (
    <>
      {setUp.data?.isNeeded && (
        <Caution isAlert>
          Oriel is not set up yet. If you run it, open the link that <code>oriel serve</code>{' '}
          printed when it started.
        </Caution>
      )}
      <PasswordForm action="Sign in" onSubmit={signIn}>
        <UsernameField />
        <PasswordField />
      </PasswordForm>
      <p className="muted">
        If you have no account, or have forgotten your password, ask an operator for a link.
      </p>
    </>
  )
}
