export const INBOX = 'support'

export const PRIORITIES = ['low', 'normal', 'urgent'] as const
export type Priority = (typeof PRIORITIES)[number]

export const MAX_MESSAGE_LENGTH = 2000

export interface Person {
  id: string
  name: string
  right: 'read' | 'write' | 'admin'
}

/** A real product has accounts. Here the visitor picks who to be, and starts as the first. */
export const PEOPLE = [
  { id: 'admin', name: 'Admin', right: 'admin' },
  { id: 'agent', name: 'Agent', right: 'write' },
  { id: 'viewer', name: 'Viewer', right: 'read' },
] as const satisfies Person[]

export interface Message {
  id: number
  /** A question is the customer's, a reply goes to them, and a note stays in the team. */
  type: 'question' | 'reply' | 'note'
  author: string
  /** The app through which the author added it. */
  via?: string
  text: string
  sentAt: string
}

export type NewMessage = Pick<Message, 'text' | 'via'> & { type: 'reply' | 'note' }

export interface Ticket {
  id: number
  subject: string
  customer: string
  priority: Priority
  waitingSince: string | null
  messages: Message[]
}
