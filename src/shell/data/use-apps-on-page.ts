import { useQuery } from '@tanstack/react-query'
import { useEffect, useLayoutEffect, useRef } from 'react'
import { watchChanges } from '../../api/live.ts'
import { resourceName, resourceNamed } from '../../model/target.ts'
import { useAddress } from '../runtime/location.ts'
import { injector } from '../runtime/platform.ts'
import { showApps } from '../runtime/show-apps.ts'
import { LIVE, queryClient, refresh } from './client.ts'
import { queries } from './queries.ts'
import { usePageView } from './use-page-view.ts'

/** Keeps the frames and user apps, which live outside React, in step with the registry. */
export function useAppsOnPage(): void {
  const address = useAddress()
  const { view } = usePageView(address.resource)
  const session = useQuery(queries.session()).data
  const userApps = useQuery(queries.userApps()).data?.userApps

  useLayoutEffect(() => showApps(address, view, session), [address, view, session])
  useEffect(() => userApps && injector?.sync(userApps), [userApps])
  useEffect(() => address && injector?.pageShown(), [address])

  const username = session && (session.viewer?.username ?? null)
  useLiveUpdates(address.resource && resourceName(address.resource), username)
  useResetOnViewerChange(username)
}

function useLiveUpdates(name: string | undefined, username: string | null | undefined): void {
  useEffect(() => {
    // A socket keeps the session that it opened with, so each viewer needs a new one.
    if (username === undefined) return
    return watchChanges(location.origin, name ? resourceNamed(name) : undefined, () => {
      void refresh(['session'])
      // A refresh now would undo a pending toggle on screen. The mutation refreshes when it ends.
      if (!queryClient.isMutating()) void refresh([LIVE])
    })
  }, [name, username])
}

/** Clears the query cache when the viewer changes, so that nobody sees another viewer's data. */
function useResetOnViewerChange(username: string | null | undefined): void {
  const previous = useRef(username)
  useLayoutEffect(() => {
    if (previous.current !== undefined && previous.current !== username) {
      void queryClient.resetQueries({ predicate: ({ queryKey }) => queryKey[0] !== 'session' })
    }
    previous.current = username
  }, [username])
}
