import { useQuery } from '@tanstack/react-query'
import type { ServiceRun, UserPackageInfo } from '../../api/contract/packages.ts'
import { packageApi } from '../../api/package-client.ts'
import { Button } from '../../components/button.tsx'
import { Tag } from '../../components/tag.tsx'
import { useAction } from '../data/use-action.ts'
import { Time } from '../ui/time.tsx'
import styles from './packages.module.css'
import { packageQueries } from './queries.ts'

const TAGS = {
  waiting: <Tag>Waiting</Tag>,
  running: <Tag tone="accent">Running</Tag>,
  done: <Tag tone="success">Done</Tag>,
  failed: <Tag tone="danger">Failed</Tag>,
} satisfies Record<ServiceRun['state'], unknown>

export function ServiceRuns({ pkg }: { pkg: UserPackageInfo }) {
  const runs = useQuery(packageQueries.runs(pkg)).data?.runs ?? []
  const start = useAction('The service was not started.', (service: string) =>
    packageApi.runService(pkg.id, service),
  )
  return (
    <div className={styles.runs}>
      <h3>Runs of its services</h3>
      {pkg.mayRunServices ? (
        <div className="oriel-actions">
          {pkg.app?.services?.map(({ key }) => (
            <Button key={key} onClick={() => start.mutate(key)}>
              Run {key} now
            </Button>
          ))}
        </div>
      ) : (
        <p className="muted">They do not run until the operator allows them.</p>
      )}
      {runs.map(({ id, service, state, createdAt, outcome, log }) => (
        <details key={id}>
          <summary>
            {service} {TAGS[state]} <Time value={createdAt} />
          </summary>
          <pre className="code-block">{[log.trimEnd(), outcome].filter(Boolean).join('\n')}</pre>
        </details>
      ))}
    </div>
  )
}
