import { type FormEvent, useState } from 'react'
import type { RepoSettings } from '../../api/contract/repos.ts'
import { repoAdminApi } from '../../api/repo-admin-client.ts'
import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import type { ForgeResource } from '../../model/resource.ts'
import { refresh } from '../data/client.ts'
import { useAction } from '../data/use-action.ts'
import { Confirmation } from '../ui/confirm-button.tsx'
import styles from './settings.module.css'

type Props = { repo: ForgeResource; settings: RepoSettings }

export function DefaultBranch({ repo, settings: { defaultBranch, branches, deployedApp } }: Props) {
  const options = [...new Set([defaultBranch ?? [], branches].flat())]
  const [picked, pick] = useState<string>()
  const [isAsking, setAsking] = useState(false)
  const chosen = options.find((name) => name === picked) ?? options[0]
  const change = useAction('The default branch was not changed.', async () => {
    await repoAdminApi.change(repo, { defaultBranch: chosen })
    await Promise.all([refresh(['content', repo]), refresh(['commits', repo])])
  })

  function submit(event: FormEvent) {
    event.preventDefault()
    if (deployedApp) setAsking(true)
    else change.mutate()
  }

  return (
    <Card title="Default branch" padded>
      <form className={styles.inlineForm} onSubmit={submit}>
        <select
          aria-label="Default branch"
          value={chosen}
          onChange={({ target }) => pick(target.value)}
        >
          {options.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </select>
        <Button type="submit" disabled={chosen === defaultBranch}>
          Change
        </Button>
      </form>
      <p className="muted">Pages show this branch, and a clone checks it out.</p>

      {isAsking && (
        <Confirmation
          question={`Make ${chosen} the default branch?`}
          answer="Change the branch"
          onConfirm={() => change.mutate()}
          onClose={() => setAsking(false)}
        >
          The app “{deployedApp}” will be deployed from it. If that branch does not describe it, the
          app is withdrawn until it is deployed again. It keeps its installations and their data.
        </Confirmation>
      )}
    </Card>
  )
}
