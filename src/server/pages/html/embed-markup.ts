import { html, raw } from 'hono/html'
import type { EmbedQuery } from '../../../api/contract/pages.ts'
import type { WrittenView } from '../../../api/written-view.ts'
import { scriptJson } from '../../lib/http/script-json.ts'

/** An element, the script that starts its frames, and the script that defines it. */
export function embedMarkup(
  { element, 'user-apps': userApps, ...given }: EmbedQuery,
  written: WrittenView | undefined,
  { origin, boot }: { origin: string; boot: string },
): string {
  const attributes = writeAttributes({
    ...given,
    'user-apps': userApps === undefined || userApps === 'false' ? undefined : '',
    'data-view': written && JSON.stringify(written),
  })
  const nonce = writeAttributes({ nonce: given.nonce })
  // A classic script would wait for the page's stylesheets, and so would the frames.
  return `<oriel-${element}${attributes}></oriel-${element}>
<script type="module" async${nonce}>${boot};embed.boot(${scriptJson(origin)})</script>
<script type="module" src="${origin}/embed/v1.js"${nonce}></script>
`
}

/** The result is ASCII, so that it survives a page in any encoding. The names must be trusted. */
const writeAttributes = (attributes: Record<string, string | undefined>) =>
  Object.entries(attributes)
    .map(([name, value]) => (value === undefined ? '' : html` ${raw(name)}="${value}"`))
    .join('')
    .replace(/[^ -~]/gu, (character) => `&#${character.codePointAt(0)};`)
