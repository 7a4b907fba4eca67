import type { QuotedDiagnostic, Registration } from '../../api/contract/apps.ts'
import { Avatar } from '../../components/avatar.tsx'
import { Card, Rows, RowText } from '../../components/card.tsx'
import { Caution } from '../../components/caution.tsx'
import { Tag } from '../../components/tag.tsx'
import { OrielError } from '../../model/error.ts'
import {
  describeHeld,
  describeOutcome,
  describeSuperseded,
  describeWaiting,
} from '../../model/registration.ts'
import { appPath } from '../app-info/paths.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import styles from './register.module.css'

export function Registered(registration: Registration) {
  const { app, diagnostics, previous, heldInstallations, isWaiting, superseded } = registration
  return (
    <div className="stack">
      <Card>
        <Rows>
          <li>
            <Avatar name={app.name} icon={isWaiting ? undefined : app.icon} size={36} />
            <RowText title={(isWaiting ? describeWaiting : describeOutcome)(app, previous)}>
              {isWaiting ? 'The decision comes to your inbox.' : app.hidden}
            </RowText>
            {!isWaiting && !app.hidden && (
              <ButtonLink href={appPath(app)}>Open its page</ButtonLink>
            )}
          </li>
        </Rows>
      </Card>
      {superseded && <Caution>{describeSuperseded(superseded)}</Caution>}
      {heldInstallations > 0 && <Caution>{describeHeld(heldInstallations)}</Caution>}
      {diagnostics.length > 0 && <Diagnostics title="Worth a look" diagnostics={diagnostics} />}
    </div>
  )
}

export function Refused({ error }: { error: Error }) {
  const found = error instanceof OrielError && error.details.diagnostics
  return Array.isArray(found) ? (
    <Diagnostics title="Nothing was registered" diagnostics={found} />
  ) : (
    <Caution>Nothing was registered. {error.message}</Caution>
  )
}

type DiagnosticsProps = { title: string; diagnostics: QuotedDiagnostic[] }

export function Diagnostics({ title, diagnostics }: DiagnosticsProps) {
  const { length } = diagnostics
  return (
    <Card title={title} aside={<span>{length === 1 ? '1 problem' : `${length} problems`}</span>}>
      <Rows label="Problems">
        {diagnostics.map(({ severity, code, message, line, column, hint, excerpt }) => (
          <li key={`${line}:${column}:${code}:${message}`}>
            <div className={styles.diagnostic} data-severity={severity}>
              <p>
                <Tag tone={severity === 'error' ? 'danger' : 'warning'}>{severity}</Tag>{' '}
                <span className="muted">
                  Line {line}, column {column}
                </span>
              </p>
              <p>{message}</p>
              {excerpt && <Excerpt {...excerpt} />}
              {hint && <p className="muted">{hint}</p>}
            </div>
          </li>
        ))}
      </Rows>
    </Card>
  )
}

/** A line of the descriptor, with the word or string at the column marked. */
function Excerpt({ before, after }: { before: string; after: string }) {
  const marked = /^("[^"]*"|<?[\w:.-]+|.)/su.exec(after)?.[0] ?? ''
  return (
    <pre className="code-block">
      {before}
      <mark>{marked || ' '}</mark>
      {after.slice(marked.length)}
    </pre>
  )
}
