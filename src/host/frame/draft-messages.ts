import { confirm } from '../ui/questions.ts'
import type { Frame } from './frame.ts'
import type { Runtime } from './runtime.ts'

// What the viewer is told about drafts. `Drafts` loads this file when the first draft begins.

const NOTICES = {
  updated: 'Its update is waiting.',
  removed: 'It is no longer part of this page, and closes once they are saved.',
  leaving: 'This page will move on once they are saved.',
  'signed-out': 'You have been signed out. Sign in again to save them.',
}
/** Why a frame has to end or reload. */
export type Reason = keyof typeof NOTICES

const LOSSES = {
  app: 'It was switched off.',
  page: 'You may no longer see this page.',
  removed: 'The page removed it.',
}
/** Why a frame ends in spite of its draft. */
export type Loss = keyof typeof LOSSES

export type MessageHost = Pick<Runtime, 'overlays' | 'toaster'> & { signIn?(): void }

const unsavedIn = ({ module }: Frame) => `${module.app.name} has changes that are not saved.`

export class DraftMessages {
  readonly #host: MessageHost
  /** The functions that close the open notices, by the notice's text. */
  readonly #notices = new Map<string, () => void>()

  constructor(host: MessageHost) {
    this.#host = host
  }

  async ask(verb: string, frames: Frame[]): Promise<boolean> {
    const title = `${verb} without saving?`
    const message = [...new Set(frames.map(unsavedIn))].join(' ')
    const question = { title, message, confirmLabel: verb, danger: true }
    return (await confirm({ parent: this.#host.overlays }, question)) ?? false
  }

  tellOfLoss({ module }: Frame, cause: Loss): void {
    const message = `Your unsaved changes in ${module.app.name} were lost. ${LOSSES[cause]}`
    this.#host.toaster.show({ tone: 'warning', message, action: [] })
  }

  /** Shows a notice for each app whose draft holds up a change, and closes the other notices. */
  showNotices(blockers: Map<Frame, Reason>, discard: (appKey: string) => void): void {
    const { toaster, signIn } = this.#host
    const outdated = new Map(this.#notices)
    for (const [frame, reason] of blockers) {
      const message = `${unsavedIn(frame)} ${NOTICES[reason]}`
      outdated.delete(message)
      if (this.#notices.has(message)) continue
      const action = [{ label: 'Discard changes', run: () => discard(frame.module.app.key) }]
      if (reason === 'signed-out' && signIn) action.unshift({ label: 'Sign in again', run: signIn })
      this.#notices.set(message, toaster.show({ tone: 'warning', message, action }))
    }
    for (const [message, close] of outdated) {
      close()
      this.#notices.delete(message)
    }
  }
}
