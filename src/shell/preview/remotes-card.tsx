import { useState } from 'react'
import { useStore } from 'zustand'
import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import { Caution } from '../../components/caution.tsx'
import type { App } from '../../model/app.ts'
import { messageOf } from '../../model/error.ts'
import { mapValues } from '../../model/records.ts'
import { JsonField } from './json-field.tsx'
import styles from './preview.module.css'
import { checkStubs } from './stubs.ts'
import type { TestDataStore } from './test-data.ts'

const MAX_LENGTH = 1_000_000

interface RemotesCardProps {
  app: App
  testData: TestDataStore
  /** Whether the real services can be called, as they can under `oriel dev`. */
  canCall: boolean
}

/** Lets the author say what `host.remote` answers. */
export function RemotesCard({ app, testData, canCall }: RemotesCardProps) {
  const { remotes = {} } = app
  const data = useStore(testData.state, ({ data }) => data)
  const [typed, setTyped] = useState<string>()
  const [fault, setFault] = useState<string>()
  const text =
    typed ?? JSON.stringify({ ...mapValues(remotes, () => ({})), ...data.stubs }, null, 2)
  const origins = new Set(Object.values(remotes).map(({ url }) => new URL(url).origin))

  function save() {
    try {
      testData.set({ ...data, stubs: checkStubs(app, JSON.parse(text)) })
      setTyped(undefined)
      setFault(undefined)
    } catch (error) {
      const rule = error instanceof SyntaxError ? 'The stubs must be JSON. ' : ''
      setFault(rule + messageOf(error))
    }
  }

  function setCalled(origin: string, isCalled: boolean) {
    const others = data.realOrigins.filter((other) => other !== origin)
    testData.set({ ...data, realOrigins: isCalled ? [...others, origin] : others })
  }

  return (
    <Card title="Remotes" padded>
      <JsonField label="Stubbed answers" text={text} maxLength={MAX_LENGTH} onChange={setTyped} />
      <small className="muted">
        Under a remote’s name, write <code>{'"builds": { "status": 200, "body": [] }'}</code>. In
        place of a path, <code>"POST builds"</code> names a method, and <code>"*"</code> any call.
      </small>
      {fault && <Caution isAlert>{fault}</Caution>}
      <div className="oriel-actions">
        <Button onClick={save}>Save stubs</Button>
      </div>
      {canCall &&
        [...origins].map((origin) => (
          <label key={origin} className={styles.check}>
            <input
              type="checkbox"
              checked={data.realOrigins.includes(origin)}
              onChange={(event) => setCalled(origin, event.target.checked)}
            />
            With no stub, call {origin}
          </label>
        ))}
    </Card>
  )
}
