export const FORMATS = ['native', 'bitbucket-app', 'connect', 'cozy', 'nextcloud', 'bzr'] as const
export type Format = (typeof FORMATS)[number]

/** Where a folder keeps its descriptor, in order of preference. */
export const DESCRIPTOR_FILES = [
  'oriel-app.json',
  'bitbucket-app.xml',
  'atlassian-connect.json',
  'manifest.webapp',
  'appinfo/info.xml',
  'setup.py',
]

export interface ReadOptions {
  /** Reads the file as this format, whatever it looks like. */
  format?: Format
  /** Makes an error of every departure from the format's written rules. */
  strict?: boolean
  /** Where the descriptor came from; relative URLs resolve against it if it has no `baseUrl`. */
  sourceUrl?: string
  /** Keeps URLs that have nothing to resolve against, as those of a package have not. */
  allowRelativeUrls?: boolean
  /** The host that will show the app. Frames may not point at it. */
  hostUrl?: string
  /** Gives a file that lies beside the descriptor, such as the `info.py` that it imports. */
  sibling?: (name: string) => Uint8Array | undefined
}
