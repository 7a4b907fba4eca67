import { useMutation } from '@tanstack/react-query'
import {
  MAX_MESSAGE_LENGTH,
  type Message,
  type NewMessage,
  PRIORITIES,
  type Priority,
  type Ticket,
} from '../model.ts'

interface Props {
  ticket: Ticket
  isReadOnly: boolean
  draft: string
  onDraft(text: string): void
  onSend(message: NewMessage): Promise<unknown>
  onPriority(priority: Priority): Promise<unknown>
}

const TIME = new Intl.DateTimeFormat('en', { weekday: 'short', hour: 'numeric', minute: 'numeric' })

export function Conversation({ ticket, isReadOnly, draft, onDraft, onSend, onPriority }: Props) {
  const sending = useMutation({ mutationFn: onSend, onSuccess: () => onDraft('') })
  const prioritizing = useMutation({ mutationFn: onPriority })
  const error = sending.error ?? prioritizing.error

  return (
    <section className="conversation">
      <header>
        <div>
          <h1>{ticket.subject}</h1>
          <p className="muted">{`#${ticket.id} from ${ticket.customer}`}</p>
        </div>
        <select
          aria-label="Priority"
          disabled={isReadOnly}
          value={ticket.priority}
          onChange={(event) => prioritizing.mutate(event.target.value as Priority)}
        >
          {PRIORITIES.map((priority) => (
            <option key={priority}>{priority}</option>
          ))}
        </select>
      </header>
      <ol aria-label="Conversation" aria-live="polite">
        {ticket.messages.map((message) => (
          <Bubble key={message.id} {...message} />
        ))}
      </ol>
      {error && <p role="alert">{error.message}</p>}
      <fieldset disabled={isReadOnly || sending.isPending}>
        <textarea
          aria-label="Message"
          placeholder={isReadOnly ? 'You may only read this inbox.' : 'Write a reply or a note…'}
          maxLength={MAX_MESSAGE_LENGTH}
          value={draft}
          onChange={(event) => onDraft(event.target.value)}
        />
        {(['note', 'reply'] as const).map((type) => (
          <button
            key={type}
            type="button"
            className={type}
            disabled={!draft.trim()}
            onClick={() => sending.mutate({ type, text: draft })}
          >
            {type === 'note' ? 'Add note' : 'Send reply'}
          </button>
        ))}
      </fieldset>
    </section>
  )
}

function Bubble({ type, author, via, text, sentAt }: Message) {
  return (
    <li className={type}>
      <p className="muted">
        <strong>{author}</strong>
        {type === 'note' && ' added a note'}
        {via && ` with ${via}`} · <time dateTime={sentAt}>{TIME.format(new Date(sentAt))}</time>
      </p>
      <p>{text}</p>
    </li>
  )
}
