import { QueryClientProvider } from '@tanstack/react-query'
import { type ReactNode, StrictMode, Suspense, startTransition } from 'react'
import { createRoot } from 'react-dom/client'
import { parseAddress } from '../model/address.ts'
import { queryClient } from './data/client.ts'
import { queries } from './data/queries.ts'
import { slot } from './runtime/boot-data.ts'
import { isProtectedPage, pageData } from './runtime/platform.ts'
import { relayScrollKeys } from './runtime/scroll-keys.ts'
import { Shell } from './shell.tsx'
import { lazy } from './ui/lazy.ts'

const SignInPage = lazy(() => import('./sign-in/sign-in-page.tsx'))
const ConsentPage = lazy(() => import('./sign-in/consent-page.tsx'))
const LinkPage = lazy(() => import('./sign-in/link-page.tsx'))
const ChangePasswordPage = lazy(() => import('./sign-in/change-password-page.tsx'))

/** The pages that are shown without the shell around them, by the segment after `/-/`. */
const BARE_PAGES: Record<string, ReactNode> = {
  'sign-in': <SignInPage />,
  oauth: <ConsentPage />,
  setup: <LinkPage kind="setup" />,
  join: <LinkPage kind="join" />,
  reset: <LinkPage kind="reset" />,
  password: <ChangePasswordPage />,
}
const page = (isProtectedPage && BARE_PAGES[location.pathname.split('/')[2] ?? '']) || <Shell />

const { session, view, userApps } = pageData
queryClient.setQueryData(queries.session().queryKey, session)
queryClient.setQueryData(queries.pageView(parseAddress(location).resource).queryKey, view)
queryClient.setQueryData(queries.userApps().queryKey, userApps && { userApps })

relayScrollKeys()

// A transition lets React interrupt its first render, so that the host can answer frames meanwhile.
startTransition(() =>
  createRoot(slot('root')).render(
    <StrictMode>
      <QueryClientProvider client={queryClient}>
        <Suspense>{page}</Suspense>
      </QueryClientProvider>
    </StrictMode>,
  ),
)
