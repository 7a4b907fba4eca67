/** What a stubbed call to a remote gives. */
export interface StubbedAnswer {
  /** The default is 200. */
  status?: number
  headers?: Record<string, string>
  /** Text is given as it is, and anything else as JSON. */
  body?: unknown
}

/**
 * Answers by the remote's name, and then by the call: `builds` for a GET, `POST builds`, or `*` for
 * any other. A call that is written without a query matches with any query.
 */
export type Stubs = Record<string, Record<string, StubbedAnswer>>

/** What a test gives an app. Each field adds to what is there, and null removes an entry or a value. */
export interface Seed {
  /** Values of the descriptor's `settings`, secrets included. */
  settings?: Record<string, string | number | boolean | null>
  /** Shared entries, by key. */
  storage?: Record<string, unknown>
  /** The viewer's own entries, by key. */
  viewerStorage?: Record<string, unknown>
  /** What `host.remote` answers. */
  remotes?: Stubs
}

/** What the preview page offers to `oriel/testing`, on its window. */
export interface PreviewWindow {
  /** Takes a `Seed` as JSON. Returns a sentence if it does not fit the app, and then changes nothing. */
  orielSeed?(seed: string): string | undefined
}
