import { Ellipsis } from 'lucide-react'
import { useState } from 'react'
import { Link } from 'wouter'
import { peopleApi } from '../../../api/admin/people-client.ts'
import type { Account, AccountChange } from '../../../api/contract/admin/people.ts'
import { Avatar } from '../../../components/avatar.tsx'
import { RowText } from '../../../components/card.tsx'
import { Tag } from '../../../components/tag.tsx'
import { useHasGitea, useViewer } from '../../data/queries.ts'
import { useAction } from '../../data/use-action.ts'
import { Confirmation } from '../../ui/confirm-button.tsx'
import { Menu } from '../../ui/menu.tsx'
import { auditPath } from '../audit/filters.ts'
import { ResetDialog } from '../links/reset-dialog.tsx'
import { type AccountAction, actionsFor } from './actions.ts'

interface AccountRowProps {
  account: Account
  hasPasswords: boolean
}

export function AccountRow({ account, hasPasswords }: AccountRowProps) {
  const { username, operator, disabled, login } = account
  const isOwn = useViewer()?.username === username
  const hasGitea = useHasGitea()
  const [asking, setAsking] = useState<AccountAction | 'reset'>()
  const close = () => setAsking(undefined)
  const save = useAction('Nothing was changed.', (change: AccountChange) =>
    peopleApi.change(username, change),
  )

  const title = (
    <>
      {username}
      {operator && <Tag tone="accent">Operator</Tag>}
      {disabled && <Tag tone="danger">Disabled</Tag>}
    </>
  )
  return (
    <li>
      <Avatar name={username} size={28} round />
      <RowText title={title}>
        {hasPasswords
          ? !account.hasPassword && 'Has no password'
          : login && !hasGitea && `Subject ${login.subject} at ${login.issuer}`}
      </RowText>
      <Menu label={`Manage ${username}`} className="oriel-button" button={<Ellipsis />}>
        <Link href={auditPath({ actor: username })}>What they changed</Link>
        {hasPasswords && !disabled && (
          <button type="button" onClick={() => setAsking('reset')}>
            Reset password
          </button>
        )}
        {actionsFor(account, !hasGitea).map((action) => (
          <button key={action.answer} type="button" onClick={() => setAsking(action)}>
            {action.answer}
          </button>
        ))}
      </Menu>
      {asking === 'reset' && <ResetDialog username={username} onClose={close} />}
      {typeof asking === 'object' && (
        <Confirmation {...asking} onConfirm={() => save.mutate(asking.change)} onClose={close}>
          {isOwn && <strong>This is your own account. </strong>}
          {asking.consequences}
        </Confirmation>
      )}
    </li>
  )
}
