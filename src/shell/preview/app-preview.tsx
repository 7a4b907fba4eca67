import { useQuery } from '@tanstack/react-query'
import { useEffect, useState } from 'react'
import type { Draft } from '../../api/contract/preview.ts'
import type { Host } from '../../host/index.ts'
import { resourcePath } from '../../model/address.ts'
import type { App } from '../../model/app.ts'
import { SAMPLE_RESOURCES } from '../../model/preview.ts'
import { Diagnostics } from '../catalog/register-outcome.tsx'
import { ButtonLink } from '../ui/button.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { Loaded } from '../ui/states.tsx'
import { ModuleList } from './module-list.tsx'
import { usePreviewParams } from './params.ts'
import styles from './preview.module.css'
import { previewQueries } from './queries.ts'
import { SamplePage } from './sample-page.tsx'
import { SimulationControls } from './simulation-controls.tsx'
import { Toolbar } from './toolbar.tsx'
import { TrafficLog } from './traffic-log.tsx'

interface AppPreviewProps {
  source: string
  draft: Draft
  /** Counts edits to the app's files. The frames reload when it changes. */
  edits?: number
  /** Whether the app is also enabled on this server's real pages, as it is under `oriel dev`. */
  isEnabled?: boolean
}

export function AppPreview({ source, draft, edits, isEnabled }: AppPreviewProps) {
  // The last valid version stays on screen while the descriptor has errors.
  const [app, setApp] = useState(draft.app)
  if (draft.app && draft.app !== app) setApp(draft.app)
  const link = <ButtonLink href={resourcePath(SAMPLE_RESOURCES.repo)}>Open a full page</ButtonLink>

  return (
    <div className={styles.page}>
      <PageHeading title={app ? `Preview of ${app.name}` : 'Preview'} actions={isEnabled && link}>
        {source}
      </PageHeading>
      {!draft.app && (
        <div role="alert">
          <Diagnostics
            title={app ? 'Showing the last good version' : 'The descriptor has errors'}
            diagnostics={draft.diagnostics}
          />
        </div>
      )}
      {app && <ModulePreview app={app} edits={edits} />}
      {draft.app && draft.diagnostics.length > 0 && (
        <Diagnostics title="Worth a look" diagnostics={draft.diagnostics} />
      )}
    </div>
  )
}

function ModulePreview({ app, edits }: { app: App; edits?: number }) {
  const params = usePreviewParams()
  const chosen = app.modules.find(({ key }) => key === params.module)
  const on = params.on ?? (chosen ?? app.modules[0])?.on ?? 'repo'
  const query = useQuery(previewQueries.modules(app, { on, viewer: params.viewer }))
  const [host, setHost] = useState<Host>()

  const [seenEdits, setSeenEdits] = useState(edits)
  useEffect(() => {
    if (edits === seenEdits) return
    setSeenEdits(edits)
    for (const frame of host?.frames() ?? []) frame.reload()
  }, [host, edits, seenEdits])

  return (
    <>
      <Toolbar modules={app.modules} on={on} />
      <Loaded query={query} rows={8}>
        {({ verdicts, scenario }) => (
          <div className={styles.columns}>
            <SamplePage verdicts={verdicts} scenario={scenario} host={host} onHost={setHost} />
            <aside className="stack" aria-label="Inspector">
              <TrafficLog />
              <ModuleList verdicts={verdicts} />
              <SimulationControls permissions={app.permissions} host={host} />
            </aside>
          </div>
        )}
      </Loaded>
    </>
  )
}
