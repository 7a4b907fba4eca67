import { useState } from 'react'
import { useStore } from 'zustand'
import { SettingsForm } from '../../components/apps/settings-form.tsx'
import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import type { App } from '../../model/app.ts'
import { mapValues } from '../../model/records.ts'
import type { SettingChanges } from '../../model/settings.ts'
import { settingsToShow, type TestDataStore, withSettings } from './test-data.ts'

/** Stands in for a secret that no call will ever need, so that the browser does not keep it. */
const DISCARDED_SECRET = 'discarded'

interface SettingsCardProps {
  app: App
  testData: TestDataStore
  /** Whether the real services can be called, as they can under `oriel dev`. */
  canCall: boolean
}

/** The form that an admin will get, for test values. */
export function SettingsCard({ app, testData, canCall }: SettingsCardProps) {
  const data = useStore(testData.state, ({ data }) => data)
  const [saves, setSaves] = useState(0)
  const [error, setError] = useState<unknown>()

  function save(changes: SettingChanges) {
    try {
      const next = withSettings(app, data, changes)
      if (!canCall) next.secrets = mapValues(next.secrets, () => DISCARDED_SECRET)
      testData.set(next)
      setSaves(saves + 1)
      setError(undefined)
    } catch (thrown) {
      setError(thrown)
    }
  }

  return (
    <Card title="Settings" aside={<span>Test values</span>} padded>
      <SettingsForm
        key={saves}
        app={app}
        values={settingsToShow(app, data)}
        error={error}
        onSave={save}
      >
        <div className="oriel-actions">
          <Button type="submit">Save settings</Button>
        </div>
      </SettingsForm>
    </Card>
  )
}
