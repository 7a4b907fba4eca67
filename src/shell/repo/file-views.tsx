import { useQuery } from '@tanstack/react-query'
import { useEffect, useEffectEvent, useRef, useState } from 'react'
import { api } from '../../api/client.ts'
import type { Content } from '../../api/contract/repos.ts'
import { Button } from '../../components/button.tsx'
import { LIVE } from '../../components/query-client.ts'
import { Skeleton } from '../../components/states.tsx'
import { contextOfFile } from '../../model/file-viewer.ts'
import type { PageModule } from '../../model/page.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { reportFailure } from '../data/report-failure.ts'
import { hasViewerDraft } from '../runtime/navigate.ts'
import { host } from '../runtime/platform.ts'
import { ModuleIcon } from '../ui/module-icon.tsx'
import { FileText } from './file-text.tsx'
import { useChosenView } from './linked-lines.ts'
import styles from './repo.module.css'

interface FileViewsProps {
  repo: ForgeResource
  path: string
  file: Content & { type: 'file' }
}

const SOURCE = ''

/** Shows a file in the first viewer that handles it, with buttons for the others and the source. */
export function FileViews({ repo, path, file }: FileViewsProps) {
  // A push may change the size, and a new query would end the open viewer.
  const [context] = useState(() => contextOfFile(path, file))
  const { data, isLoading, isFetched, failureCount } = useQuery({
    queryKey: [LIVE, 'file-viewers', repo, context],
    queryFn: () => api.pageView(repo, { context }),
    // A viewer keeps the revision that it starts with, so that must not come from an earlier visit.
    gcTime: 0,
  })
  const [chosen, choose] = useChosenView<string>(SOURCE)
  const viewers = data?.modules.filter(({ type }) => type === 'file-viewer') ?? []
  const shown = useAfterDrafts(
    chosen === SOURCE ? undefined : (viewers.find(({ id }) => id === chosen) ?? viewers[0]),
  )

  // The source would flash, and start to load, before a viewer. After a failure it does not wait.
  if (isLoading && !isFetched && failureCount === 0) return <Skeleton rows={6} />

  const option = (id: string) => ({
    'aria-pressed': id === (shown?.id ?? SOURCE),
    async onClick() {
      if (id === shown?.id || !hasViewerDraft(host) || (await host.confirmLeaving())) choose(id)
    },
  })
  return (
    <>
      {viewers.length > 0 && (
        <fieldset className={styles.views} aria-label="View as">
          {viewers.map((module) => (
            <Button key={module.id} title={module.app.name} {...option(module.id)}>
              <ModuleIcon module={module} /> {module.label}
            </Button>
          ))}
          <Button {...option(SOURCE)}>Source</Button>
        </fieldset>
      )}
      {shown ? (
        <FileViewerFrame key={frameKey(shown)} module={shown} repo={repo} />
      ) : (
        <FileText repo={repo} path={path} file={file} />
      )}
    </>
  )
}

/** Leaves out the revision, which a URL may name, so that a push does not reload a viewer. */
const frameKey = (module: PageModule | undefined) =>
  module && `${module.id} ${module.url.replaceAll(module.file?.revision ?? '', '')}`

/** Returns `wanted`, except that a viewer with unsaved changes is not replaced until they are saved. */
function useAfterDrafts(wanted: PageModule | undefined): PageModule | undefined {
  const [shown, setShown] = useState(wanted)
  const isStale = frameKey(shown) !== frameKey(wanted)
  useEffect(() => {
    if (!isStale) return
    if (hasViewerDraft(host)) return host.postpone(() => setShown(wanted))
    setShown(wanted)
  }, [isStale, wanted])
  return shown ?? wanted
}

function FileViewerFrame({ module, repo }: { module: PageModule; repo: ForgeResource }) {
  const slot = useRef<HTMLDivElement>(null)
  // The frame is mounted once. A new module or URL changes this component's key, which remounts it.
  const mount = useEffectEvent((element: HTMLElement, signal: AbortSignal) =>
    host
      .mount({ module, resource: repo }, element, signal)
      .catch(reportFailure(`${module.label} could not be shown.`)),
  )
  useEffect(() => {
    const controller = new AbortController()
    if (slot.current) void mount(slot.current, controller.signal)
    return () => controller.abort()
  }, [])
  return <div ref={slot} className={styles.viewer} />
}
