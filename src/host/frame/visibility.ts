import { OrielError } from '../../model/error.ts'

/** Whether a frame is in view, in the forms that a waiting call needs. */
export class Visibility {
  #spell: AbortController | undefined
  readonly #shown = new EventTarget()

  get isVisible(): boolean {
    return this.#spell !== undefined
  }

  /** Aborts when the frame is next hidden, or at once if it is. */
  get untilHidden(): AbortSignal {
    return this.#spell?.signal ?? AbortSignal.abort(hidden())
  }

  set(isVisible: boolean): void {
    this.#spell?.abort(hidden())
    this.#spell = isVisible ? new AbortController() : undefined
    if (isVisible) this.#shown.dispatchEvent(new Event('shown'))
  }

  /** Never settles if `signal` aborts first: its caller is then gone. */
  whenVisible(signal: AbortSignal): Promise<unknown> | undefined {
    if (this.isVisible) return undefined
    return new Promise((resolve) =>
      this.#shown.addEventListener('shown', resolve, { once: true, signal }),
    )
  }
}

const hidden = () => new OrielError('hidden', 'The frame was hidden.')
