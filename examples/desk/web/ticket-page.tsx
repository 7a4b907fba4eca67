import { type OrielHandle, OrielPanels } from 'oriel/react'
import { useRef, useState } from 'react'
import type { Desk } from '../desk.ts'
import { INBOX, type NewMessage, type Person, type Priority } from '../model.ts'
import { addMessage, fetchToken, type OpenTicket, setPriority, useApi } from './api.ts'
import { Conversation } from './conversation.tsx'

export function TicketPage({ id, viewer }: { id: string; viewer: Person }) {
  const { data, error } = useApi<OpenTicket>(`/tickets/${id}`)
  const [drafts, setDrafts] = useState<Record<number, string>>({})
  const apps = useRef<OrielHandle<Desk>>(null)
  if (!data) return error && <p role="alert">{error.message}</p>
  const { messages, ...ticket } = data.ticket

  const editDraft = (id: number, edit: (draft: string) => string) =>
    setDrafts((drafts) => ({ ...drafts, [id]: edit(drafts[id] ?? '') }))

  async function send(id: number, message: NewMessage) {
    const saved = await addMessage(id, message)
    apps.current?.emit('ticket:saved', { id, change: message.type })
    return { id: saved.messages.length }
  }

  async function prioritize(priority: Priority) {
    await setPriority(ticket.id, priority)
    apps.current?.emit('ticket:saved', { id: ticket.id, change: 'priority' })
  }

  return (
    <main className="ticket">
      <Conversation
        key={ticket.id}
        ticket={data.ticket}
        isReadOnly={viewer.right === 'read'}
        draft={drafts[ticket.id] ?? ''}
        onDraft={(text) => editDraft(ticket.id, () => text)}
        onSend={(message) => send(ticket.id, message)}
        onPriority={prioritize}
      />
      <aside aria-label="Apps">
        <OrielPanels<Desk>
          ref={apps}
          kind="inbox"
          resource={INBOX}
          location="ticket.sidebar"
          token={data.token}
          renewToken={() => fetchToken(`/tickets/${ticket.id}`)}
          context={{ ticket }}
          methods={{
            'notes.add': ({ context, module }, text) =>
              send(ticketIdIn(context), { type: 'note', text, via: module.app.name }),
            'reply.insert': ({ context }, text) =>
              editDraft(ticketIdIn(context), (draft) => `${draft}\n\n${text}`.trim()),
          }}
        />
      </aside>
    </main>
  )
}

/** A method acts on the ticket that the app was shown, which the page may have left since. */
function ticketIdIn({ ticket }: Partial<Desk['context']>): number {
  if (ticket) return ticket.id
  const message = 'An app must have "ticket:read" in order to change a ticket.'
  throw Object.assign(new Error(message), { code: 'permission-denied' })
}
