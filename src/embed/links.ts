import { button, element } from '../host/ui/dom.ts'
import { messageOf } from '../model/error.ts'
import type { PageModule } from '../model/page.ts'
import type { Embedding } from './embedding.ts'

const rows = new WeakMap<Embedding, { row: HTMLElement; drawn: string }>()

/** Shows a location's links as buttons above its panels. */
export function drawLinks(embedding: Embedding): void {
  const links = embedding.modules.filter(({ type }) => type === 'link')
  const drawn = JSON.stringify(links)
  const old = rows.get(embedding)
  if (old?.drawn === drawn) return
  old?.row.remove()

  const row = element('div', { class: 'oriel-actions' })
  Object.assign(row.style, { order: -1, justifyContent: 'start' })
  row.append(...links.map((module) => createButton(embedding, module)))
  rows.set(embedding, { row, drawn })
  if (links.length > 0) embedding.slots.panels.prepend(row)
}

function createButton({ host, place }: Embedding, module: PageModule): HTMLElement {
  const follow = () =>
    host
      .follow({ module, resource: place.resource })
      .catch((error) => host.toast({ tone: 'error', message: messageOf(error) }))
  const created = button(module.label, follow, { title: module.tooltip ?? module.app.name })
  if (module.icon)
    created.prepend(element('img', { src: module.icon, alt: '', width: '16', height: '16' }))
  return created
}
