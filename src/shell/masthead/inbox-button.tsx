import { useQuery } from '@tanstack/react-query'
import { Bell } from 'lucide-react'
import { Suspense, useState } from 'react'
import { api } from '../../api/client.ts'
import { LIVE } from '../../components/query-client.ts'
import { lazy } from '../ui/lazy.ts'
import styles from './top-bar.module.css'

const InboxDialog = lazy(() => import('./inbox-dialog.tsx'))

export function InboxButton() {
  const [isOpen, setOpen] = useState(false)
  const unread = useQuery({ queryKey: [LIVE, 'unread'], queryFn: api.unreadCount }).data?.unread

  return (
    <>
      <button
        type="button"
        className={`${styles.iconButton} ${styles.bell}`}
        aria-label={unread ? `Inbox, ${unread} unread` : 'Inbox'}
        aria-haspopup="dialog"
        onClick={() => setOpen(true)}
      >
        <Bell />
        {!!unread && <span>{unread > 9 ? '9+' : unread}</span>}
      </button>
      <Suspense>{isOpen && <InboxDialog onClose={() => setOpen(false)} />}</Suspense>
    </>
  )
}
