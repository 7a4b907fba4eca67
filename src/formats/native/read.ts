import { findNodeAtLocation, getNodeValue, type Node } from 'jsonc-parser'
import { App } from '../../model/app.ts'
import type { Draft, Path, Place } from '../draft.ts'
import { quote, type Report } from '../report.ts'

/** `oriel-app.json` is the model written down, so reading it is only a matter of places. */
export function readNative(root: Node, report: Report): Draft {
  for (const property of root.type === 'object' ? (root.children ?? []) : []) {
    const name = String(property.children?.[0]?.value)
    if (name !== '$schema' && !Object.hasOwn(App.shape, name)) {
      report.warn(
        property.offset,
        'unknown-field',
        `The field ${quote(name)} is unknown and ignored.`,
      )
    }
  }
  return { value: getNodeValue(root), locate: (path) => locate(root, path) }
}

function locate(root: Node, path: Path): Place {
  const segments = path.map((segment) => (typeof segment === 'number' ? segment : String(segment)))
  const name = segments
    .map((s) => (typeof s === 'number' ? `[${s}]` : `.${s}`))
    .join('')
    .slice(1)
  // A missing field is reported at the nearest thing that is there.
  let node: Node | undefined
  for (let depth = segments.length; !node; depth -= 1) {
    node = findNodeAtLocation(root, segments.slice(0, depth))
  }
  return { offset: node.offset, name: name ? `"${name}"` : 'The descriptor' }
}
