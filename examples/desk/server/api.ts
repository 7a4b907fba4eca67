import { type Context, Hono } from 'hono'
import { getCookie } from 'hono/cookie'
import { csrf } from 'hono/csrf'
import { HTTPException } from 'hono/http-exception'
import { z } from 'zod'
import { MAX_MESSAGE_LENGTH, PEOPLE, type Person, PRIORITIES, type Ticket } from '../model.ts'
import { openTickets } from './tickets.ts'
import { type OrielSettings, signToken } from './token.ts'

const NewMessage = z.object({
  type: z.enum(['reply', 'note']),
  text: z.string().trim().min(1).max(MAX_MESSAGE_LENGTH),
  via: z.string().max(128).optional(),
})
const TicketChange = z.object({ priority: z.enum(PRIORITIES) })

/** The helpdesk's own API. All that Oriel needs of it is the tokens. */
export function createApi({ folder, ...oriel }: OrielSettings & { folder: string }) {
  const { tickets, save } = openTickets(folder)

  function ticketOf(c: Context): Ticket {
    const ticket = tickets.find(({ id }) => String(id) === c.req.param('id'))
    if (!ticket) throw new HTTPException(404, { message: 'There is no such ticket.' })
    return ticket
  }

  return new Hono()
    .basePath('/api')
    .use(csrf())
    .get('/viewer', (c) => c.json(viewerOf(c)))
    .get('/token', async (c) => c.json({ token: await signToken(oriel, viewerOf(c)) }))
    .get('/tickets', (c) => c.json(tickets))
    .get('/tickets/:id', async (c) => {
      const ticket = ticketOf(c)
      return c.json({ ticket, token: await signToken(oriel, viewerOf(c), ticket) })
    })
    .patch('/tickets/:id', async (c) => {
      const ticket = Object.assign(ticketOf(c), await readChange(c, TicketChange))
      save()
      return c.json(ticket)
    })
    .post('/tickets/:id/messages', async (c) => {
      const ticket = ticketOf(c)
      const message = await readChange(c, NewMessage)
      const id = ticket.messages.length + 1
      ticket.messages.push({
        ...message,
        id,
        author: viewerOf(c).name,
        sentAt: new Date().toJSON(),
      })
      if (message.type === 'reply') ticket.waitingSince = null
      save()
      return c.json(ticket)
    })
}

const viewerOf = (c: Context): Person =>
  PEOPLE.find(({ id }) => id === getCookie(c, 'viewer')) ?? PEOPLE[0]

/** Oriel checks an app's call in the browser. The server still checks every request, as ever. */
async function readChange<Change>(c: Context, schema: z.ZodType<Change>): Promise<Change> {
  if (viewerOf(c).right === 'read')
    throw new HTTPException(403, { message: 'You may only read this inbox.' })
  const { data, error } = schema.safeParse(await c.req.json().catch(() => undefined))
  if (error) throw new HTTPException(400, { message: z.prettifyError(error) })
  return data
}
