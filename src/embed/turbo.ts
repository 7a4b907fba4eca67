import { embeddings } from './embedding.ts'
import { askBefore, hasDrafts, losesChanges } from './guard-leaving.ts'

// Turbo draws parts of a page anew without any link being followed: for a form that fails, a frame
// that loads, or a message from the server. It announces each, so drafts can be guarded here too.
// Only a page that has Turbo loads this file.

interface Turbo {
  visit(url: string): void
  session: { history: { started: boolean; onPopState(event: PopStateEvent): void } }
}

interface TurboStream extends Element {
  action: string
  targetElements: Element[]
}

const ELEMENTS = 'oriel-tabs,oriel-panels'
const REPLACING_ACTIONS = ['remove', 'replace', 'update']

/** Calling this again does no harm. */
export function guardTurbo(): void {
  addEventListener('turbo:before-visit', onVisit, true)
  addEventListener('turbo:before-render', onRender)
  addEventListener('turbo:before-frame-render', onRender)
  addEventListener('turbo:before-stream-render', onStream)

  // Turbo must hear of Back after the elements do, so that they can keep their own steps from it.
  const { started, onPopState } = turbo().session.history
  removeEventListener('popstate', onPopState)
  if (started) addEventListener('popstate', onPopState)
}

const turbo = (): Turbo => Reflect.get(window, 'Turbo')
const detailOf = <Detail>(event: Event) => (event as CustomEvent<Detail>).detail

/** A visit to another page changes the address before it draws, so it cannot wait until then. */
function onVisit(event: Event): void {
  const { url } = detailOf<{ url: string }>(event)
  if (losesChanges(url)) askBefore(event, () => turbo().visit(url))
}

function onRender(event: Event): void {
  // A product that has paused the drawing itself resumes it when it likes.
  if (event.defaultPrevented || !holdsDraft(event.target as Element)) return
  event.preventDefault()
  void draftsAreSaved().then(detailOf<{ resume(): void }>(event).resume)
}

function onStream(event: Event): void {
  const detail = detailOf<{ render(stream: TurboStream): Promise<void> }>(event)
  const { render } = detail
  detail.render = async (stream) => {
    if (replacedBy(stream).some(holdsDraft)) await draftsAreSaved()
    await render(stream)
  }
}

function replacedBy(stream: TurboStream): Element[] {
  if (REPLACING_ACTIONS.includes(stream.action)) return stream.targetElements
  // A stream that adds an element first removes any that has its id.
  const added = stream.querySelector('template')?.content.children ?? []
  return [...added].flatMap(({ id }) => document.getElementById(id) ?? [])
}

const holdsDraft = (part: Element) =>
  hasDrafts() && (part.matches(ELEMENTS) || part.querySelector(ELEMENTS) !== null)

async function draftsAreSaved(): Promise<void> {
  for (const { host } of [...embeddings]) await new Promise<void>((resume) => host.postpone(resume))
}
