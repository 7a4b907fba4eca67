import type { Draft } from '../../../api/contract/preview.ts'
import { type ReadOptions, readDescriptor, sourceLines } from '../../../formats/index.ts'
import type { App } from '../../../model/app.ts'
import { appOfPage } from '../../../model/preview.ts'
import { addExcerpts } from '../../apps/publishing/read-descriptor.ts'

const HTML_START =
  /^\s*(<!--.*?-->\s*)?<(!doctype html|html|head|body|meta|title|h1|div|p|script)\b/is

/** Reads a descriptor of any format. For an HTML page, it makes up an app that shows the page. */
export function readDraft(bytes: Uint8Array, sourceUrl: string, options: ReadOptions): Draft {
  const product = options.products?.find(({ key }) => key === options.requiredProduct)
  if (HTML_START.test(new TextDecoder().decode(bytes.subarray(0, 4096))))
    return { app: appOfPage(sourceUrl, product), diagnostics: [] }
  const { app, format, diagnostics } = readDescriptor(bytes, { ...options, sourceUrl })
  return {
    app: app && withFrontPage(app, sourceUrl),
    // The source may be reachable only by the server, so quote it only if it is a descriptor.
    diagnostics: addExcerpts(diagnostics, format ? sourceLines(bytes) : []),
  }
}

/** A package that opens as a page of its own is previewed as a tab. */
function withFrontPage(app: App, sourceUrl: string): App {
  const front = app.routes?.find(({ path }) => path === '/')
  if (!front || app.modules.length > 0) return app
  const url = new URL(`.${front.folder.replace(/\/$/, '')}/${front.index ?? ''}`, sourceUrl).href
  return { ...app, modules: [{ type: 'tab', on: 'profile', key: 'front', label: app.name, url }] }
}
