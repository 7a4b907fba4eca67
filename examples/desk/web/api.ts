import { keepPreviousData, QueryClient, useQuery } from '@tanstack/react-query'
import type { NewMessage, Priority, Ticket } from '../model.ts'

/** A ticket comes with the token for its apps, so that the two never disagree. */
export interface OpenTicket {
  ticket: Ticket
  token: string
}

export const cache = new QueryClient({ defaultOptions: { queries: { retry: false } } })

async function call<Answer>(path: string, method = 'GET', body?: object): Promise<Answer> {
  const headers = { 'content-type': 'application/json' }
  const response = await fetch(`/api${path}`, { method, headers, body: JSON.stringify(body) })
  if (!response.ok) throw new Error(await response.text())
  return response.json()
}

/** The last answer stays while the next one loads, which keeps the apps' frames on the page. */
export const useApi = <Answer>(path: string) =>
  useQuery({
    queryKey: [path],
    queryFn: () => call<Answer>(path),
    placeholderData: keepPreviousData,
  })

export const fetchToken = async (path: string) => (await call<{ token: string }>(path)).token

export const addMessage = (id: number, message: NewMessage) =>
  call<Ticket>(`/tickets/${id}/messages`, 'POST', message).then(remember)

export const setPriority = (id: number, priority: Priority) =>
  call<Ticket>(`/tickets/${id}`, 'PATCH', { priority }).then(remember)

function remember(ticket: Ticket): Ticket {
  cache.setQueryData<OpenTicket>([`/tickets/${ticket.id}`], (open) => open && { ...open, ticket })
  void cache.invalidateQueries({ queryKey: ['/tickets'] })
  return ticket
}
