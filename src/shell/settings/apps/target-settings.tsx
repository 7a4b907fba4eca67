import { Link } from 'wouter'
import { clientOfTarget } from '../../../api/target-client.ts'
import { AppSettings } from '../../../components/apps/app-settings.tsx'
import type { Target } from '../../../model/target.ts'
import { CATALOG_PATH } from '../../app-info/paths.ts'
import { host } from '../../runtime/platform.ts'
import { AppPages } from './app-pages.tsx'
import { Suggestions } from './suggestions.tsx'

/** The app settings of one of the forge's targets. */
export function TargetSettings({ target }: { target: Target }) {
  return (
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
  )
}
