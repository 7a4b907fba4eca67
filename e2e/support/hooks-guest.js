import { createElement as h, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { connect } from '../../src/guest/index.ts'
import { useHost, useHostContext, useStoredValue } from '../../src/guest/react/index.ts'

/** Shows the entry that the route names, and leaves its hook on the window. */
function Entry({ id, scope }) {
  const entry = useStoredValue(useHostContext()?.route ?? '/', [], { scope })
  window[id] = entry
  const status = entry.isLoading ? 'loading' : entry.isSaving ? 'saving' : entry.error?.code
  return h('output', { id }, [`[${entry.value}]`, status].join(' ').trim())
}

function App() {
  const { host, error } = useHost()
  const context = useHostContext()
  window.host = host
  return h(
    'main',
    null,
    h('h1', null, error?.code ?? `${context?.theme} ${context?.route}`),
    h(Entry, { id: 'first' }),
    h(Entry, { id: 'second' }),
    h(Entry, { id: 'own', scope: 'viewer' }),
  )
}

// A page that has options fails before it renders, so the hooks have to connect again.
const started = window.options ? connect(window.options).catch(() => {}) : Promise.resolve()
started.then(() => createRoot(document.querySelector('div')).render(h(StrictMode, null, h(App))))
