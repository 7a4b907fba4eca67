import { useQuery } from '@tanstack/react-query'
import { useEffect, useState } from 'react'
import type { Draft, ExplainedModules, PreviewScenario } from '../../api/contract/preview.ts'
import { Loaded } from '../../components/states.tsx'
import type { Host } from '../../host/index.ts'
import { resourcePath } from '../../model/address.ts'
import type { App } from '../../model/app.ts'
import { FORGE } from '../../model/forge.ts'
import type { PageContext } from '../../model/page-context.ts'
import { sampleContext, sampleResource } from '../../model/preview.ts'
import { inForge } from '../../model/resource.ts'
import { Diagnostics } from '../catalog/register-outcome.tsx'
import { ButtonLink } from '../ui/button-link.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { ContextForm } from './context-form.tsx'
import { FilePicker } from './file-picker.tsx'
import { ModuleList } from './module-list.tsx'
import { usePreviewParams } from './params.ts'
import styles from './preview.module.css'
import { previewQueries } from './queries.ts'
import { RemotesCard } from './remotes-card.tsx'
import { SamplePage } from './sample-page.tsx'
import { offerSamples } from './sample-product.ts'
import { SettingsCard } from './settings-card.tsx'
import { SimulationControls } from './simulation-controls.tsx'
import { StorageCard } from './storage-card.tsx'
import { Toolbar } from './toolbar.tsx'
import { TrafficLog } from './traffic-log.tsx'
import { useTestData } from './use-test-data.ts'

interface AppPreviewProps {
  source: string
  draft: Draft
  /** Counts edits to the app's files. The frames reload when it changes. */
  edits?: number
  /** Whether the app is also enabled on this server's real pages, as it is under `oriel dev`. */
  isEnabled?: boolean
}

export function AppPreview({ source, draft, edits, isEnabled = false }: AppPreviewProps) {
  // The last valid version stays on screen while the descriptor has errors.
  const [app, setApp] = useState(draft.app)
  if (draft.app && draft.app !== app) setApp(draft.app)
  const isUnread = draft.diagnostics[0]?.code === 'unreadable'
  const fault = isUnread ? 'The app could not be loaded' : 'The descriptor has errors'
  const fullPage = resourcePath(inForge(sampleResource(FORGE, 'repo', usePreviewParams().repo)))
  const link = !app?.product && <ButtonLink href={fullPage}>Open a full page</ButtonLink>

  return (
    <div className={styles.page}>
      <PageHeading title={app ? `Preview of ${app.name}` : 'Preview'} actions={isEnabled && link}>
        {source}
      </PageHeading>
      {!draft.app && (
        <div role="alert">
          <Diagnostics
            title={app ? 'Showing the last good version' : fault}
            diagnostics={draft.diagnostics}
          />
        </div>
      )}
      {app && <ModulePreview app={app} source={source} edits={edits} canCall={isEnabled} />}
      {draft.app && draft.diagnostics.length > 0 && (
        <Diagnostics title="Worth a look" diagnostics={draft.diagnostics} />
      )}
    </div>
  )
}

interface ModulePreviewProps extends Pick<AppPreviewProps, 'source' | 'edits'> {
  app: App
  /** Whether the app's real services can be called. */
  canCall: boolean
}

function ModulePreview({ edits, ...previewed }: ModulePreviewProps) {
  const { app } = previewed
  const params = usePreviewParams()
  const chosen = app.modules.find(({ key }) => key === params.module)
  const shown =
    chosen ?? app.modules.find(({ location }) => location === params.location) ?? app.modules[0]
  const { viewer, repo, file } = params
  const isFileAlone = file && !chosen && !app.product
  const on = params.on ?? (isFileAlone ? 'repo' : (shown?.on ?? app.webhooks[0]?.on ?? 'repo'))
  const location = app.product && (params.on ? params.location : shown?.location)
  const query = useQuery(
    previewQueries.modules(app, { on, location, viewer, repo, file, module: chosen?.key }),
  )
  const { product, picked } = query.data ?? {}
  const [host, setHost] = useState<Host>()

  const [seenEdits, setSeenEdits] = useState(edits)
  useEffect(() => {
    if (edits === seenEdits) return
    setSeenEdits(edits)
    for (const frame of host?.frames() ?? []) frame.reload()
  }, [host, edits, seenEdits])

  return (
    <>
      <Toolbar {...{ modules: app.modules, product, picked, on, location }} />
      {picked && <FilePicker picked={picked} hasFullPages={previewed.canCall} />}
      <Loaded query={query} rows={8}>
        {(explained) => <Workbench {...explained} {...previewed} host={host} onHost={setHost} />}
      </Loaded>
    </>
  )
}

interface WorkbenchProps extends ExplainedModules, ModulePreviewProps {
  scenario: PreviewScenario
  host: Host | undefined
  onHost(host: Host): void
}

/** The sample page, beside the inspector. */
function Workbench({ app, source, canCall, scenario, host, onHost, ...explained }: WorkbenchProps) {
  const { product, picked } = explained
  const { location = '' } = scenario
  const [typed, setTyped] = useState(new Map<string, PageContext>())
  const context = typed.get(location) ?? sampleContext(product ?? FORGE, scenario.location)
  const { deny } = usePreviewParams()
  const { verdicts, offer, faults } = offerSamples(explained, scenario, context, deny)
  const testData = useTestData(source, app, scenario.viewer, host)

  return (
    <div className={styles.columns}>
      <SamplePage
        {...{ app, testData, verdicts, product, picked, offer, scenario, host, onHost }}
      />
      <aside className="stack" aria-label="Inspector">
        <TrafficLog />
        {product && Object.keys(product.context).length > 0 && (
          <ContextForm
            key={location}
            context={context}
            faults={faults}
            onChange={(changed) => setTyped(new Map(typed).set(location, changed))}
          />
        )}
        {Boolean(app.settings?.length) && <SettingsCard {...{ app, testData, canCall }} />}
        {Object.keys(app.remotes ?? {}).length > 0 && (
          <RemotesCard {...{ app, testData, canCall }} />
        )}
        <ModuleList verdicts={verdicts} on={scenario.on} />
        <StorageCard testData={testData} host={host} />
        <SimulationControls permissions={app.permissions} product={product} host={host} />
      </aside>
    </div>
  )
}
