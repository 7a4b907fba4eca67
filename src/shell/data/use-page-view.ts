import { useQuery } from '@tanstack/react-query'
import type { PageView } from '../../api/contract/pages.ts'
import type { Resource } from '../../model/target.ts'
import { failedWith } from './client.ts'
import { queries } from './queries.ts'

/**
 * The modules on a resource's page. The last answer is kept while the registry is unavailable, but
 * dropped when the viewer loses access.
 */
export function usePageView(resource: Resource | undefined) {
  const { data, error, refetch } = useQuery({
    ...queries.pageView(resource),
    select: dropMalformed,
  })
  const isMissing = failedWith(error, 'not-found')
  const isRefused = isMissing || failedWith(error, 'unauthenticated')
  return {
    view: isRefused ? undefined : data,
    isMissing,
    isRefused,
    error: data || isRefused ? null : error,
    refetch,
  }
}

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
