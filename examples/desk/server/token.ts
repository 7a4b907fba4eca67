import { SignJWT } from 'jose'
import { INBOX, type Person, type Ticket } from '../model.ts'

export interface OrielSettings {
  /** The helpdesk's own origin. */
  origin: string
  orielOrigin: string
  /** What `oriel embed-key ORIGIN` prints. It never leaves the server. */
  embedKey: string
}

/** Tells Oriel who is looking at the inbox. Apps' servers can trust the ticket's id in it. */
export function signToken(settings: OrielSettings, viewer: Person, ticket?: Ticket) {
  return new SignJWT({
    kind: 'inbox',
    resource: INBOX,
    name: viewer.name,
    right: viewer.right,
    context: ticket && { ticket: { id: ticket.id } },
  })
    .setProtectedHeader({ alg: 'HS256' })
    .setIssuer(settings.origin)
    .setAudience(settings.orielOrigin)
    .setSubject(viewer.id)
    .setExpirationTime('10m')
    .sign(new TextEncoder().encode(settings.embedKey))
}
