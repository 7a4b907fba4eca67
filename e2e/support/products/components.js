import { createElement as h, StrictMode } from 'react'
import { hydrateRoot } from 'react-dom/client'
import { OrielPanels } from '../../../src/react/index.ts'

/** Every render has new objects and closures, as inline props do. */
export const ticketPage = ({ resource = 'support', token, id = 7, label = 'first', ref }) =>
  h(
    StrictMode,
    null,
    h(OrielPanels, {
      ref,
      className: label,
      kind: 'inbox',
      resource,
      location: 'ticket.sidebar',
      token,
      renewToken: () => window.signToken(resource, label),
      context: { ticket: { id } },
      methods: { 'notes.add': ({ context }, text) => ({ label, text, ...context.ticket }) },
      onError(event) {
        event.preventDefault()
        window.errors.push([label, event.detail.code])
      },
    }),
  )

export function hydrate(props) {
  window.errors = []
  const ref = (handle) => {
    window.apps = handle
  }
  const root = hydrateRoot(document.querySelector('#app'), ticketPage({ ...props, ref }))
  window.render = (changes) => root.render(ticketPage({ ...props, ...changes, ref }))
}
