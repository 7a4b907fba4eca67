import { useInfiniteQuery, useMutation } from '@tanstack/react-query'
import { useRef } from 'react'
import { linksApi } from '../../../api/admin/links-client.ts'
import type { Invitation } from '../../../api/contract/admin/links.ts'
import { Button } from '../../../components/button.tsx'
import { Card, CardBody, RowText, ShowMore } from '../../../components/card.tsx'
import { LoadedRows } from '../../../components/loaded-rows.tsx'
import { LIVE } from '../../../components/query-client.ts'
import { paged } from '../../data/queries.ts'
import { useAction } from '../../data/use-action.ts'
import { Field } from '../../ui/field.tsx'
import { MutationForm } from '../../ui/mutation-form.tsx'
import { Time } from '../../ui/time.tsx'
import { NewLink } from './new-link.tsx'

/** Makes, lists and withdraws invitations. Show it only where people sign in with passwords. */
export function Invitations() {
  const input = useRef<HTMLInputElement>(null)
  const query = useInfiniteQuery({
    ...paged,
    queryKey: [LIVE, 'invitations'],
    queryFn: ({ pageParam }) => linksApi.invitations(pageParam),
    select: ({ pages }) => pages.flatMap(({ invitations }) => invitations),
  })
  const invite = useMutation({ mutationFn: linksApi.invite })
  const withdraw = useAction('The invitation was not withdrawn.', async (id: string) => {
    await linksApi.withdraw(id)
    if (invite.data?.id === id) invite.reset()
    // The button that had the focus goes with its row.
    input.current?.focus()
  })
  const row = (invitation: Invitation) => (
    <InvitationRow
      key={invitation.id}
      {...invitation}
      onWithdraw={() => withdraw.mutate(invitation.id)}
    />
  )

  return (
    <Card title="Invitations">
      <CardBody>
        <p className="muted">
          An invitation is a link that creates one account. If you give a username, the account also
          owns any folder of repositories with that name. Otherwise the newcomer chooses a free
          name.
        </p>
        <MutationForm action="Invite" mutation={invite}>
          <Field label="Username (optional)">
            <input
              ref={input}
              name="username"
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
            />
          </Field>
        </MutationForm>
        {invite.data && <NewLink key={invite.data.id} label="Invitation link" link={invite.data} />}
      </CardBody>
      <LoadedRows query={query} label="Open invitations" empty={null}>
        {(invitations) => invitations.map(row)}
      </LoadedRows>
      <ShowMore query={query} />
    </Card>
  )
}

function InvitationRow({
  username,
  createdBy,
  createdAt,
  expiresAt,
  onWithdraw,
}: Invitation & { onWithdraw(): void }) {
  return (
    <li>
      <RowText title={username ?? 'Any free name'}>
        Expires <Time value={expiresAt} />. Made {createdBy ? `by ${createdBy}` : 'on the server'}{' '}
        <Time value={createdAt} />.
      </RowText>
      <Button
        variant="danger"
        aria-label={`Withdraw the invitation for ${username ?? 'any free name'}`}
        onClick={onWithdraw}
      >
        Withdraw
      </Button>
    </li>
  )
}
