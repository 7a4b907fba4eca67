import { startEarlyFrame } from '../host/frame/early-frame.ts'
import { setRegistryUrl } from '../host/frame/elements.ts'
import { element } from '../host/ui/dom.ts'
import { parseAddress } from '../model/address.ts'
import { isConnectApp } from '../model/connect-app.ts'
import { readPageData, setLayout, slot } from './runtime/boot-data.ts'
import { layoutOf, modulesInView } from './runtime/first-frames.ts'
import { applyTheme } from './runtime/theme.ts'

/**
 * The boot path. Its aim is that an app's frame loads at the same time as the shell, not after it.
 *
 * 1. The server writes `PageData` into the HTML as JSON: the session, the viewer's user apps and
 *    the page's modules. Nothing has to be fetched before a frame can start. For a viewer with user
 *    stylesheets it also writes a script that loads them (server/pages/html/early-styles.ts). The
 *    first paint and step 3 wait up to a second for those, and step 2 does not.
 * 2. This function runs. The build inlines it into the HTML (tooling/boot-script.ts), so it waits
 *    for no script or stylesheet. It sets the theme and the layout, and creates the iframes of the
 *    open tab, or of the panels in view. No host exists yet, so it records their `load` and
 *    `message` events, and leaves the frames in `window.orielHeadStarts`. Then it loads main.ts,
 *    and preloads the other scripts.
 * 3. main.ts creates the host (runtime/platform.ts) and shows the page's modules. The host takes
 *    over those iframes without reloading them, and replays the recorded events, which lets each
 *    handshake go on. It removes any frame that the page does not show. User apps start here too.
 * 4. Only then does main.ts import app.tsx, which puts the page data into the query cache and
 *    renders React around the frames. From here on, `useAppsOnPage` keeps the host up to date.
 *
 * When the same build is served as static files, there is no step 1. Step 2 then starts no frame,
 * and step 3 creates a host with nothing to show. In step 4, React fetches the same data from the
 * API, and the frames start when it arrives. The inline script is then allowed by its hash, in a
 * policy that the build writes into the HTML. The server replaces that policy with one that has a
 * nonce.
 *
 * The argument lists the URLs of the shell's scripts, with main.ts first. It is empty under
 * `npm run dev`, where index.html keeps its own script tag.
 */
export function boot([entry, ...files]: string[]): void {
  setRegistryUrl(location.origin)
  try {
    startFrames()
  } catch {
    // The host will hit the same error when it starts the frame, and can show it on an error card.
  }
  // This comes after the frames, since a page's first read of its storage blocks.
  applyTheme()
  if (entry) document.head.append(element('script', { type: 'module', src: entry }))
  for (const href of files) document.head.append(element('link', { rel: 'modulepreload', href }))
}

function startFrames(): void {
  const { view } = readPageData()
  if (!view) return
  const address = parseAddress(location)
  setLayout(layoutOf(view.modules, address))
  window.orielHeadStarts = []
  for (const module of modulesInView(view.modules, address)) {
    // A Connect app's frame needs a token in its URL, which the host has to fetch first.
    if (isConnectApp(module.app)) continue
    const parent = slot(module.type === 'tab' ? 'tabs' : 'panels')
    window.orielHeadStarts.push(startEarlyFrame(module, parent))
  }
}
