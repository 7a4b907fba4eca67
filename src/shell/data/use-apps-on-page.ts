import { type Query, useQuery } from '@tanstack/react-query'
import { useEffect, useLayoutEffect, useRef } from 'react'
import { watchChanges } from '../../api/live.ts'
import { refreshLiveQueries } from '../../components/query-client.ts'
import { resourceName, resourceNamed } from '../../model/resource.ts'
import { useAddress } from '../runtime/location.ts'
import { host, injector } from '../runtime/platform.ts'
import { showApps } from '../runtime/show-apps.ts'
import { queryClient, refresh } from './client.ts'
import { queries } from './queries.ts'
import { useDrafts, usePageView } from './use-page-view.ts'
import { useUsualTab } from './use-usual-tab.ts'

const SIGN_IN_POLL_MS = 2000

/** Keeps the frames and user apps, which live outside React, in step with the registry. */
export function useAppsOnPage(): void {
  const address = useAddress()
  const { answer, view } = usePageView(address.resource)
  const hasDrafts = useDrafts().length > 0
  const session = useQuery({
    ...queries.session(),
    // To save a draft, the viewer may be signing in again in another window.
    refetchInterval: ({ state }) => hasDrafts && !state.data?.viewer && SIGN_IN_POLL_MS,
  }).data
  const userApps = useQuery(queries.userApps()).data?.userApps

  useLayoutEffect(() => showApps(address, answer, session, view), [address, answer, view, session])
  useUsualTab(address, answer?.modules)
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
    function onChange() {
      void refresh(['session'])
      refreshLiveQueries(queryClient)
    }
    const resource = name ? resourceNamed(name) : undefined
    return watchChanges(location.origin, resource, onChange, { onStorage: host.checkStorage })
  }, [name, username])
}

/** Clears the query cache when the viewer changes, so that nobody sees another viewer's data. */
function useResetOnViewerChange(username: string | null | undefined): void {
  const cachedFor = useRef(username)
  const previous = useRef(username)
  useLayoutEffect(() => {
    const others = { predicate: ({ queryKey }: Query) => queryKey[0] !== 'session' }
    if (previous.current !== undefined && previous.current !== username)
      void queryClient.invalidateQueries(others)
    previous.current = username
    // What an anonymous visitor saw is nobody's secret.
    cachedFor.current ??= username
    if (cachedFor.current === username) return
    // Clearing takes a file's viewer off the page, so it waits for any draft.
    return host.postpone(() => {
      cachedFor.current = username
      void queryClient.resetQueries(others)
    })
  }, [username])
}
