export type Path = readonly PropertyKey[]

/** Where a value came from, and what the source calls it. */
export interface Place {
  offset: number
  name: string
}

/** A reader's result: a value shaped like the native format, not yet checked. */
export interface Draft {
  value: unknown
  locate(path: Path): Place
}

export interface ReadOptions {
  /** Where the descriptor came from; relative URLs resolve against it if it has no `baseUrl`. */
  sourceUrl?: string
  /** The host that will show the app. Frames may not point at it. */
  hostUrl?: string
}
