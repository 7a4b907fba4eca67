import { LogOut, Settings, ShieldCheck, UserRound } from 'lucide-react'
import { Link } from 'wouter'
import { api } from '../../api/client.ts'
import type { Viewer } from '../../api/contract/auth.ts'
import { Avatar } from '../../components/avatar.tsx'
import { resourcePath } from '../../model/address.ts'
import { reportFailure } from '../data/report-failure.ts'
import { host } from '../runtime/platform.ts'
import { Menu } from '../ui/menu.tsx'
import styles from './top-bar.module.css'

export function AccountMenu({ viewer: { username, isOperator } }: { viewer: Viewer }) {
  // Only a reload is sure to remove the scripts that the viewer's user apps put into the page.
  async function signOut() {
    if (!(await host.confirmLeaving())) return
    await api.signOut().then(() => location.reload(), reportFailure('You could not be signed out.'))
  }
  const button = (
    <>
      <Avatar name={username} size={26} round />
      <span className="truncate">{username}</span>
    </>
  )
  return (
    <Menu label={`Account: ${username}`} className={styles.account} button={button}>
      <Link href={resourcePath({ kind: 'profile', owner: username })}>
        <UserRound /> Your profile
      </Link>
      <Link href="/-/settings/apps">
        <Settings /> Your settings
      </Link>
      {isOperator && (
        <Link href="/-/admin/people">
          <ShieldCheck /> Console
        </Link>
      )}
      <hr />
      <button type="button" onClick={signOut}>
        <LogOut /> Sign out
      </button>
    </Menu>
  )
}
