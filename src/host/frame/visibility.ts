import { OrielError } from '../../model/error.ts'

/** Whether a frame is in view, in the forms that a waiting call needs. */
export class Visibility {
  #untilHidden: AbortController | undefined
  readonly #shown = new EventTarget()

  get isVisible(): boolean {
    return this.#untilHidden !== undefined
  }

  /** Aborts when the frame is next hidden, or at once if it is. */
  get untilHidden(): AbortSignal {
    return this.#untilHidden?.signal ?? AbortSignal.abort(hidden())
  }

  set(isVisible: boolean): void {
    this.#untilHidden?.abort(hidden())
    this.#untilHidden = isVisible ? new AbortController() : undefined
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
