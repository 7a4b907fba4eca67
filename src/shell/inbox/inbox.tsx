import { useQuery } from '@tanstack/react-query'
import { Bell } from 'lucide-react'
import { lazy, Suspense, useState } from 'react'
import { LIVE } from '../data/client.ts'
import bar from '../masthead/top-bar.module.css'
import { send } from '../runtime/platform.ts'
import styles from './inbox.module.css'

const InboxDialog = lazy(() => import('./inbox-dialog.tsx'))

export function Inbox() {
  const [isOpen, setOpen] = useState(false)
  const unread = useQuery({
    queryKey: [LIVE, 'unread'],
    queryFn: () => send<{ unread: number }>('GET', '/me/notifications/count'),
  }).data?.unread

  return (
    <>
      <button
        type="button"
        className={`${bar.iconButton} ${styles.bell}`}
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
