import { useStore } from 'zustand'
import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import { Caution } from '../../components/caution.tsx'
import type { Host } from '../../host/index.ts'
import { NO_TEST_DATA, type TestData, type TestDataStore } from './test-data.ts'

/** Says what the browser keeps for the app, and lets the author start afresh. */
export function StorageCard({ testData, host }: { testData: TestDataStore; host?: Host }) {
  const { data, isKept } = useStore(testData.state)
  const count = data.entries.length

  function restartWith(next: TestData) {
    testData.set(next)
    for (const frame of host?.frames() ?? []) frame.reload()
  }

  return (
    <Card title="Test data" padded>
      <p className="muted">
        The app has stored {count} {count === 1 ? 'entry' : 'entries'}. This browser keeps its
        storage, settings and stubs over a reload, unencrypted.
      </p>
      {!isKept && (
        <Caution isAlert>The browser’s storage is full or blocked, so a reload loses them.</Caution>
      )}
      <div className="oriel-actions">
        <Button onClick={() => restartWith({ ...data, entries: [] })}>Empty storage</Button>
        <Button onClick={() => restartWith(NO_TEST_DATA)}>Reset all</Button>
      </div>
    </Card>
  )
}
