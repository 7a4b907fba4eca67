import { ShieldCheck } from 'lucide-react'
import { Link } from 'wouter'
import { Button } from '../../components/button.tsx'
import { CATALOG_PATH } from '../app-info/paths.ts'
import { useViewer } from '../data/queries.ts'
import { slot } from '../runtime/boot-data.ts'
import { useAddress } from '../runtime/location.ts'
import { isSafeMode } from '../runtime/platform.ts'
import { SignInButton } from '../ui/button-link.tsx'
import { AccountMenu } from './account-menu.tsx'
import { AppMenu } from './app-menu.tsx'
import { InboxButton } from './inbox-button.tsx'
import { ThemeMenu } from './theme-menu.tsx'
import styles from './top-bar.module.css'

export function TopBar() {
  const viewer = useViewer()
  const { tab } = useAddress()
  const skip = () =>
    (
      (tab && slot('tabs').querySelector<HTMLElement>(':not([inert]) > iframe')) ||
      slot('root')
    ).focus()

  return (
    <div className={styles.top}>
      <div className={styles.bar}>
        <Button className="visually-hidden" onClick={skip}>
          Skip to content
        </Button>
        <Link href="/" className={styles.brand}>
          <img src="/assets/icon.svg" alt="" width={26} height={26} />
          Oriel
        </Link>
        <Link href={CATALOG_PATH} className={styles.section}>
          Apps
        </Link>
        {viewer && <AppMenu />}
        {viewer && <InboxButton />}
        <ThemeMenu />
        {viewer && <AccountMenu viewer={viewer} />}
        {viewer === null && <SignInButton />}
      </div>
      {isSafeMode && <SafeModeNotice />}
    </div>
  )
}

function SafeModeNotice() {
  return (
    <p className={styles.safeMode} role="status">
      <ShieldCheck />
      <span>
        <strong>Safe mode.</strong> No user apps are loaded.{' '}
        <Link href="/-/settings/apps">Manage them</Link> or{' '}
        <a href={location.pathname}>leave safe mode</a>.
      </span>
    </p>
  )
}
