import { useStore } from 'zustand'
import { Button } from '../../components/button.tsx'
import { Card, CardBody } from '../../components/card.tsx'
import { Tag } from '../../components/tag.tsx'
import { Definition } from '../ui/definition.tsx'
import styles from './preview.module.css'
import { type TrafficEntry, traffic } from './traffic.ts'

export function TrafficLog() {
  const { entries } = useStore(traffic)
  const clear = (
    <Button variant="quiet" onClick={() => traffic.setState({ entries: [] })}>
      Clear
    </Button>
  )
  return (
    <Card title="Calls and events" aside={clear}>
      {entries.length === 0 ? (
        <CardBody>
          <p className="muted">Nothing has crossed the bridge yet.</p>
        </CardBody>
      ) : (
        <ol className={styles.traffic} aria-label="Calls and events">
          {entries.map((entry) => (
            <TrafficRow key={entry.id} {...entry} />
          ))}
        </ol>
      )}
    </Card>
  )
}

function TrafficRow({ kind, module, name, at, input, permission, outcome }: TrafficEntry) {
  const status = kind === 'event' ? 'event' : (outcome?.code ?? 'pending')
  const tone = !outcome ? undefined : outcome.code === 'ok' ? 'success' : 'danger'
  const decision =
    permission && `${permission.name}: ${permission.isGranted ? 'granted' : 'denied'}`
  return (
    <li data-name={name} data-status={status}>
      <details>
        <summary>
          <code className="truncate">{name}</code>
          {outcome && <small className="muted">{outcome.milliseconds.toFixed(1)} ms</small>}
          <Tag tone={tone}>{status}</Tag>
        </summary>
        <dl>
          <Definition term="Module">
            {module}, at {at.toLocaleTimeString()}
          </Definition>
          {kind === 'call' && (
            <Definition term="Permission">{decision ?? 'None needed'}</Definition>
          )}
          <Definition term={kind === 'call' ? 'Arguments' : 'Payload'}>
            <pre>{input}</pre>
          </Definition>
          {outcome && (
            <Definition term="Result">
              <pre>{outcome.text}</pre>
            </Definition>
          )}
        </dl>
      </details>
    </li>
  )
}
