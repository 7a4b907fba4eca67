import { Blocks } from 'lucide-react'
import { useEffect, useRef } from 'react'
import { useLocation } from 'wouter'
import { EmptyState, Failure, Skeleton } from '../../components/states.tsx'
import { resourcePath } from '../../model/address.ts'
import { type ForgeResource, resourceName } from '../../model/resource.ts'
import { usePageView } from '../data/use-page-view.ts'
import { openTabIn } from '../runtime/first-frames.ts'
import { useAddress } from '../runtime/location.ts'
import { host } from '../runtime/platform.ts'
import { ButtonLink } from '../ui/button-link.tsx'
import { useTitle } from '../ui/use-title.ts'

/** The host draws an app's tab. This draws only the loading, error and not-found states. */
export function AppTab({ resource }: { resource: ForgeResource }) {
  const { view, error, isRefused, refetch } = usePageView(resource)
  const module = openTabIn(view?.modules, useAddress())
  const [, navigate] = useLocation()
  const overview = resourcePath(resource)
  useTitle(module?.label, resourceName(resource))

  const shownApp = useRef<string>(undefined)
  useEffect(() => {
    if (view && !module && shownApp.current) {
      host.toast({ message: `${shownApp.current} is no longer available here.` })
      navigate(overview, { replace: true })
    }
    if (view) shownApp.current = module?.app.name
  }, [view, module, navigate, overview])

  if (module) return null
  if (error) return <Failure error={error} retry={refetch} />
  if (!view && !isRefused) return <Skeleton rows={6} />
  const back = <ButtonLink href={overview}>Go to the overview</ButtonLink>
  return (
    <EmptyState icon={Blocks} title="App tab not found" actions={back}>
      The app is not enabled here, or no longer has this tab.
    </EmptyState>
  )
}
