import { useQuery } from '@tanstack/react-query'
import { useMemo } from 'react'
import { useStore } from 'zustand'
import type { PageView } from '../../api/contract/pages.ts'
import { failedWith } from '../../components/query-client.ts'
import { withDrafts } from '../../host/frame/runtime.ts'
import type { ForgeResource } from '../../model/resource.ts'
import { host } from '../runtime/platform.ts'
import { queries } from './queries.ts'

/**
 * The modules on a resource's page. The last answer is kept while the registry is unavailable, but
 * dropped when the viewer loses access. `view` also has the modules that stay for their drafts.
 */
export function usePageView(resource: ForgeResource | undefined) {
  const { data, error, refetch } = useQuery({
    ...queries.pageView(resource),
    select: dropMalformed,
  })
  const drafts = useDrafts()
  const isRefused = failedWith(error, 'not-found', 'unauthenticated')
  const answer = isRefused ? undefined : data
  const view = useMemo(() => {
    if (drafts.length === 0) return answer
    const modules = withDrafts(answer?.modules ?? [], drafts)
    return { right: 'read' as const, dropped: 0, ...answer, modules }
  }, [answer, drafts])
  return {
    answer,
    view,
    isMissing: !view && failedWith(error, 'not-found'),
    isRefused,
    error: data || isRefused ? null : error,
    refetch,
  }
}

export const useDrafts = () => useStore(host.store, ({ drafts }) => drafts)

/**
 * A registry of another version may send a module that this shell cannot draw. Leaving that module
 * out keeps the others working.
 */
function dropMalformed(view: PageView): PageView & { dropped: number } {
  const modules = view.modules.filter((module) => {
    const texts = [module?.id, module?.label, module?.url, module?.app?.name]
    return texts.every((text) => typeof text === 'string') && Array.isArray(module.app.permissions)
  })
  return { ...view, modules, dropped: view.modules.length - modules.length }
}
