import type { Context } from 'hono'
import { html } from 'hono/html'
import type { Deps } from '../../core/deps.ts'
import { findHandlers, findIntent, frameAncestorsFor } from '../../packages/intents/intents.ts'
import { inlineScript, sendBuiltInPage } from '../../packages/site/built-in-page.ts'

/** Lets the user pick an intent's handler, on an origin that neither app can access. */
export async function sendChooser(deps: Deps<'store' | 'settings'>, c: Context): Promise<Response> {
  const intent = await findIntent(deps, c.req.query('intent') ?? '')
  if (!intent) return sendBuiltInPage(c, 'Expired', html`<h1>This request has expired.</h1>`, 404)
  const { id, relayId, client, userId } = intent
  const handlers = await findHandlers(deps, { ...intent, id: relayId })
  const ancestors = [deps.settings.origin, ...(await frameAncestorsFor(deps, userId, id))]
  c.header('content-security-policy', `frame-ancestors ${ancestors.join(' ')}`)
  c.header('origin-agent-cluster', '?1')

  const body = html`<main><h1>Choose an app</h1>
    ${handlers.map(({ name, url }) => html`<button type="button" value="${url}">${name}</button>`)}
    <button type="button">Cancel</button></main>${inlineScript(relay, { id, relayId, client })}`
  return sendBuiltInPage(c, 'Choose an app', body)
}

/** Runs in the browser. It acts as the handler to the client, and as the client to the handler. */
function relay({ id, relayId, client }: Record<'id' | 'relayId' | 'client', string>) {
  function open(url: string, title: string) {
    const frame = Object.assign(document.createElement('iframe'), { src: url, title })
    const { origin: service } = new URL(url)
    document.body.replaceChildren(frame)
    addEventListener('message', ({ source, origin, data }) => {
      if (source === parent && origin === client) frame.contentWindow?.postMessage(data, service)
      if (source !== frame.contentWindow || origin !== service || typeof data?.type !== 'string')
        return
      parent.postMessage({ ...data, type: data.type.replace(relayId, id) }, client)
    })
  }
  function cancel() {
    // The client ignores every message before "ready".
    for (const name of ['ready', 'cancel'])
      parent.postMessage({ type: `intent-${id}:${name}` }, client)
  }
  for (const button of document.querySelectorAll('button')) {
    button.onclick = () => (button.value ? open(button.value, button.textContent) : cancel())
  }
}
