import { QueryClientProvider } from '@tanstack/react-query'
import { createRoot } from 'react-dom/client'
import { clientOfResource, clientOfTarget } from '../api/target-client.ts'
import { AppSettings } from '../components/apps/app-settings.tsx'
import base from '../components/base.css?inline'
import { createQueryClient, refreshLiveQueries } from '../components/query-client.ts'
import { connectRegistry } from '../host/registry.ts'
import { Toaster } from '../host/ui/toaster.ts'
import { messageOf } from '../model/error.ts'
import rules from './catalog.css?inline'
import type { OrielCatalog } from './catalog-element.ts'
import './late.ts'
import { BASE_URL } from './source.ts'
import { attachIsolatedRoot, sheetOf } from './styles.ts'

const moduleRules = import.meta.glob<string>('../components/**/*.module.css', {
  query: '?inline',
  import: 'default',
  eager: true,
})
const sheet = sheetOf([base, ...Object.values(moduleRules), rules].join('\n'))

const drawers = new WeakMap<OrielCatalog, () => void>()

/** Draws an element as its attributes are now, or empties it if it has left the page. */
export function drawCatalog(element: OrielCatalog): void {
  const draw = drawers.get(element) ?? createDrawer(element)
  drawers.set(element, draw)
  draw()
}

function createDrawer(element: OrielCatalog): () => void {
  const box = attachIsolatedRoot(element)
  element.shadowRoot?.adoptedStyleSheets.push(sheet)
  const root = createRoot(box.appendChild(document.createElement('div')))
  const registry = connectRegistry(BASE_URL, element)
  let toaster: Toaster | undefined
  let stopWatching: (() => void) | undefined
  let lastError: string | undefined
  let drawn: string | undefined

  const queryClient = createQueryClient((error, queryKey) => {
    // A query goes on trying during an outage, of which the page needs to hear only once.
    if (!queryKey || messageOf(error) !== lastError) element.report(error)
    lastError = messageOf(error)
  })
  const refresh = () => refreshLiveQueries(queryClient)

  function showFailure(message: string): void {
    if (element.isConnected) toaster ??= new Toaster(box)
    toaster?.show({ tone: 'error', message })
  }

  return () => {
    const resource = element.isConnected ? element.shows : undefined
    // Each attribute that the page sets calls this, and each call would open a socket.
    const wanted = JSON.stringify([resource, element.token])
    if (wanted === drawn) return
    drawn = wanted
    // The token may be another viewer's by now, and a socket keeps the one that it opened with.
    stopWatching?.()
    stopWatching = resource && element.token ? registry.watch(resource, refresh) : undefined
    // With `account`, the catalog in a linked Gitea is for all of the owner's repositories.
    const account = element.hasAttribute('account') && resource?.owner
    const client = account
      ? clientOfTarget({ kind: 'account', owner: account }, registry.send)
      : resource && clientOfResource(registry.send, resource)
    root.render(
      client && (
        <QueryClientProvider key={client.id} client={queryClient}>
          <div className="stack">
            <AppSettings client={client} onFailure={showFailure} />
          </div>
        </QueryClientProvider>
      ),
    )
  }
}
