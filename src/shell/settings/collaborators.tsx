import { type FormEvent, useState } from 'react'
import type { Collaborator } from '../../api/contract/repos.ts'
import { repoAdminApi } from '../../api/repo-admin-client.ts'
import { Avatar } from '../../components/avatar.tsx'
import { Button } from '../../components/button.tsx'
import { Card, CardBody, Rows, RowText } from '../../components/card.tsx'
import type { ForgeResource } from '../../model/resource.ts'
import type { Right } from '../../model/rights.ts'
import { useAction } from '../data/use-action.ts'
import styles from './settings.module.css'

type Props = { repo: ForgeResource; collaborators: Collaborator[] }

export function Collaborators({ repo, collaborators }: Props) {
  const [newName, setNewName] = useState('')
  const grant = useAction('Nothing was changed.', (collaborator: Collaborator) =>
    repoAdminApi.setCollaborator(repo, collaborator),
  )

  function add(event: FormEvent) {
    event.preventDefault()
    grant.mutate({ username: newName.trim(), right: 'read' }, { onSuccess: () => setNewName('') })
  }

  const row = ({ username, right }: Collaborator) => (
    <li key={username} className={styles.collaborator}>
      <Avatar name={username} size={28} round />
      <RowText title={username} />
      <select
        aria-label={`Right of ${username}`}
        value={right}
        onChange={({ target }) => grant.mutate({ username, right: target.value as Right })}
      >
        <option value="read">Read</option>
        <option value="write">Write</option>
        <option value="admin">Admin</option>
      </select>
      <Button
        variant="danger"
        aria-label={`Remove ${username}`}
        onClick={() => grant.mutate({ username, right: 'none' })}
      >
        Remove
      </Button>
    </li>
  )
  return (
    <Card title="Collaborators">
      {collaborators.length > 0 && <Rows>{collaborators.map(row)}</Rows>}
      <CardBody>
        <form className={styles.inlineForm} onSubmit={add}>
          <input
            aria-label="Username"
            placeholder="Username"
            required
            maxLength={255}
            value={newName}
            onChange={({ target }) => setNewName(target.value)}
          />
          <Button type="submit">Add collaborator</Button>
        </form>
      </CardBody>
    </Card>
  )
}
