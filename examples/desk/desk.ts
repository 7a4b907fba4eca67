// Printed by `oriel types`. To change it, edit the declaration and print it again.

/**
 * What Desk offers to apps.
 *
 * An app calls `connect<Desk>()`, and a page’s methods are `ProductMethods<Desk>`.
 */
export interface Desk {
  kind: 'inbox'
  location: 'ticket.sidebar'
  context: {
    /**
     * The open ticket
     *
     * Needs the permission `ticket:read`.
     */
    ticket: Ticket
  }
  methods: {
    /**
     * Add a note that only the team sees
     *
     * Needs the permission `ticket:write`, and write rights.
     */
    'notes.add': (text: string) => NotesAddResult
    /**
     * Put text into the reply box
     *
     * Needs the permission `ticket:write`, and write rights.
     */
    'reply.insert': (text: string) => unknown
  }
  events: {
    /**
     * The open ticket was saved
     *
     * Needs the permission `ticket:read`.
     */
    'ticket:saved': TicketSavedEvent
  }
}

export interface Ticket {
  id: number
  subject: string
  customer: string
  priority: 'low' | 'normal' | 'urgent'
  /** When the customer began to wait for a reply. Null once they have one. */
  waitingSince: string | null
}

export interface NotesAddResult {
  id: number
}

export interface TicketSavedEvent {
  id: number
  change: 'reply' | 'note' | 'priority'
}
