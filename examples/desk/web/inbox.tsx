import { Link } from 'wouter'
import type { Ticket } from '../model.ts'
import { useApi } from './api.ts'

export function Inbox({ openId }: { openId?: string }) {
  const { data: tickets = [], error } = useApi<Ticket[]>('/tickets')

  return (
    <nav className="inbox" aria-label="Tickets">
      {error && <p role="alert">{error.message}</p>}
      {tickets.map(({ id, subject, customer, priority, waitingSince, messages }) => (
        <Link key={id} href={`/tickets/${id}`} aria-current={String(id) === openId}>
          <span className="muted">{customer}</span>
          <span className={`tag ${waitingSince ? priority : 'answered'}`}>
            {waitingSince ? priority : 'answered'}
          </span>
          <strong>{subject}</strong>
          <small className="muted">{messages.at(-1)?.text}</small>
        </Link>
      ))}
    </nav>
  )
}
