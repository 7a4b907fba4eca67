import { OrielError } from '../../model/error.ts'

/** Tracks whether a frame is visible, and lets a call wait for that to change. */
export class Visibility {
  #untilHidden: AbortController | undefined
  readonly #shown = new EventTarget()
  /** False until the frame is first visible. A tab may start on hover, long before that. */
  hasBeenShown = false

  get isVisible(): boolean {
    return this.#untilHidden !== undefined
  }

  /** Aborts when the frame is next hidden. It is already aborted if the frame is hidden. */
  get untilHidden(): AbortSignal {
    return this.#untilHidden?.signal ?? AbortSignal.abort(hidden())
  }

  set(isVisible: boolean): void {
    this.#untilHidden?.abort(hidden())
    this.#untilHidden = isVisible ? new AbortController() : undefined
    this.hasBeenShown ||= isVisible
    if (isVisible) this.#shown.dispatchEvent(new Event('shown'))
  }

  /** Waits until the frame is visible. It never settles if `signal` aborts first. */
  whenVisible(signal: AbortSignal): Promise<unknown> | undefined {
    if (this.isVisible) return undefined
    return new Promise((resolve) =>
      this.#shown.addEventListener('shown', resolve, { once: true, signal }),
    )
  }
}

const hidden = () => new OrielError('hidden', 'The frame was hidden.')
