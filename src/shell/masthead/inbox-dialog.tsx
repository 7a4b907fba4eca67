import { useMutation, useQuery } from '@tanstack/react-query'
import { BellOff, X } from 'lucide-react'
import { Link } from 'wouter'
import type { Notification } from '../../api/contract/inbox.ts'
import { inboxApi } from '../../api/inbox-client.ts'
import { Button } from '../../components/button.tsx'
import { RowText } from '../../components/card.tsx'
import { Dialog } from '../../components/dialog.tsx'
import { LIVE } from '../../components/query-client.ts'
import { EmptyState, Loaded } from '../../components/states.tsx'
import { Tag } from '../../components/tag.tsx'
import { useAction } from '../data/use-action.ts'
import { Preformatted } from '../ui/preformatted.tsx'
import { Time } from '../ui/time.tsx'
import styles from './inbox-dialog.module.css'

/** Lists the viewer's notifications, and marks those that it showed as read when it closes. */
export default function InboxDialog({ onClose }: { onClose(): void }) {
  const query = useQuery({
    queryKey: [LIVE, 'notifications'],
    queryFn: inboxApi.notifications,
    staleTime: 0,
  })
  const markRead = useMutation({ mutationFn: inboxApi.markRead })

  function close() {
    const unread = query.data?.notifications.filter(({ isRead }) => !isRead) ?? []
    if (unread.length > 0) markRead.mutate(unread.map(({ id }) => id))
    onClose()
  }

  return (
    <Dialog title="Inbox" cancelLabel="Close" onClose={close}>
      <div className={styles.inbox}>
        <Loaded query={query}>
          {({ notifications }) =>
            notifications.length > 0 ? (
              <ul className={styles.list}>
                {notifications.map((each) => (
                  <Row key={each.id} notification={each} onFollow={close} />
                ))}
              </ul>
            ) : (
              <EmptyState icon={BellOff} title="Nothing new">
                Notifications from Oriel and from your apps appear here.
              </EmptyState>
            )
          }
        </Loaded>
      </div>
    </Dialog>
  )
}

function Row({ notification, onFollow }: { notification: Notification; onFollow(): void }) {
  const { id, title, body, link, createdAt, isRead } = notification
  const dismiss = useAction('The notification was not dismissed.', () => inboxApi.dismiss(id))
  const heading = (
    <>
      {link ? (
        <Link href={link} onClick={onFollow}>
          {title}
        </Link>
      ) : (
        title
      )}
      {!isRead && <Tag tone="accent">New</Tag>}
    </>
  )
  return (
    <li>
      <RowText title={heading}>
        <Time value={createdAt} />
      </RowText>
      <Button variant="quiet" aria-label={`Dismiss: ${title}`} onClick={() => dismiss.mutate()}>
        <X />
      </Button>
      {body.includes('\n') ? <Preformatted>{body}</Preformatted> : body && <p>{body}</p>}
    </li>
  )
}
