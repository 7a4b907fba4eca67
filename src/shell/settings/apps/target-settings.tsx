import { useQuery } from '@tanstack/react-query'
import { Link } from 'wouter'
import { clientOfTarget } from '../../../api/target-client.ts'
import { AppSettings } from '../../../components/apps/app-settings.tsx'
import { Caution } from '../../../components/caution.tsx'
import type { Target } from '../../../model/target.ts'
import { CATALOG_PATH } from '../../app-info/paths.ts'
import { policyQuery } from '../../app-info/policy.ts'
import { host } from '../../runtime/platform.ts'
import { AppPages } from './app-pages.tsx'
import { Suggestions } from './suggestions.tsx'

/** The app settings of one of the forge's targets. */
export function TargetSettings({ target }: { target: Target }) {
  return (
    <>
      {target.kind === 'user' && <UserAppsOff />}
      <AppSettings
        client={clientOfTarget(target)}
        catalogLink={<Link href={CATALOG_PATH}>Browse the catalog</Link>}
        onFailure={(message) => host.toast({ tone: 'error', message })}
      >
        {(review) => (
          <>
            <AppPages target={target} />
            {target.kind === 'repo' && <Suggestions repo={target} onChoose={review} />}
          </>
        )}
      </AppSettings>
    </>
  )
}

function UserAppsOff() {
  if (useQuery(policyQuery).data?.userApps !== false) return null
  return (
    <Caution>
      An operator has turned user apps off, so no app’s scripts or styles are loaded in your pages.
      Those that you have enabled are kept, and return if they are allowed again.
    </Caution>
  )
}
