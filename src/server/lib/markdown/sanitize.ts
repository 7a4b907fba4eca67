import type { Nodes } from 'hast'
import { defaultSchema, type Schema, sanitize } from 'hast-util-sanitize'
import { ID_PREFIX } from '../../../model/markdown.ts'
import { isHttp, parseUrl } from '../../../model/urls.ts'

const SCHEMA: Schema = {
  ...defaultSchema,
  tagNames: [...(defaultSchema.tagNames ?? []), 'caption', 'figure', 'figcaption'],
  strip: ['script', 'style'],
  clobberPrefix: ID_PREFIX,
  protocols: { href: ['http', 'https', 'mailto'], src: ['http', 'https'] },
  // The default would turn a form's fields into the checkboxes of a task list.
  required: {},
}

/** An address, and then either commas or a descriptor such as `2x`. */
const SRCSET_CANDIDATE = /([^\s,]\S*?)(?:,*$|,+\s|\s+([^,]*))/g

/** Keeps GitHub's safe subset of HTML. */
export function sanitizeHtml(tree: Nodes): Nodes {
  tidyAddresses(tree)
  return sanitize(tree, SCHEMA)
}

/** Browsers accept ` HTTPS://…`, which the sanitizer would take for an unknown scheme. */
function tidyAddresses(node: Nodes): void {
  if (node.type === 'element') {
    for (const name of ['href', 'src']) {
      const url = node.properties[name]
      if (typeof url === 'string')
        node.properties[name] = url.trim().replace(/^[a-z]+:/i, (scheme) => scheme.toLowerCase())
    }
  }
  if ('children' in node) node.children.forEach(tidyAddresses)
}

/** The safe images of a `srcset`. The sanitizer does not look inside one. */
export function safeSrcset(srcset: string): { url: string; descriptor?: string }[] {
  return [...srcset.matchAll(SRCSET_CANDIDATE)].flatMap(([, url = '', descriptor]) => {
    const resolved = parseUrl(url, 'https://relative.invalid')
    return resolved && isHttp(resolved) ? { url, descriptor: descriptor?.trim() || undefined } : []
  })
}
