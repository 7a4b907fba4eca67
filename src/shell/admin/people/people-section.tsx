import { useQuery } from '@tanstack/react-query'
import { queries } from '../../data/queries.ts'
import { Invitations } from '../links/invitations.tsx'
import { AccountList } from './account-list.tsx'
import { SignInRequests } from './sign-in-requests.tsx'

const HOW_PEOPLE_JOIN = {
  oidc: 'People get an account when they first sign in at your provider.',
  proxy: 'People get an account when your proxy first lets them in.',
  gitea:
    'People appear here once they have signed in through Gitea. Its site admins are the operators.',
  demo: 'The demo has fixed accounts. Without --demo, you invite people here.',
}

export function PeopleSection() {
  const signIn = useQuery(queries.session()).data?.signIn ?? 'demo'
  return (
    <>
      {signIn === 'password' ? <Invitations /> : <p>{HOW_PEOPLE_JOIN[signIn]}</p>}
      {signIn === 'oidc' && <SignInRequests />}
      <AccountList hasPasswords={signIn === 'password'} />
    </>
  )
}
