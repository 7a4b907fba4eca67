import type { Product } from '../model/product.ts'

/** The names of the descriptor formats that Oriel reads. `native` is `oriel-app.json`. */
export const FORMATS = ['native', 'bitbucket-app', 'connect', 'cozy', 'nextcloud', 'bzr'] as const
/** The name of a descriptor format, as `oriel validate --format` takes it. */
export type Format = (typeof FORMATS)[number]

/** The paths at which a folder may keep its descriptor, in order of preference. */
export const DESCRIPTOR_FILES = [
  'oriel-app.json',
  'bitbucket-app.xml',
  'atlassian-connect.json',
  'manifest.webapp',
  'appinfo/info.xml',
  'setup.py',
]

/** Options for `readDescriptor` and `readWithSiblings`. */
export interface ReadOptions {
  /** Reads the file as this format. By default the format is detected from the content. */
  format?: Format
  /** Reports every violation of the format's written rules as an error, not a warning. */
  strict?: boolean
  /** The descriptor's own URL. Relative URLs resolve against it if there is no `baseUrl`. */
  sourceUrl?: string
  /** Keeps relative URLs that have no base to resolve against, such as those in a package. */
  allowRelativeUrls?: boolean
  /** The URL of the host that will show the app. A frame on its hostname is an error. */
  hostUrl?: string
  /** The declared products. Without this list, an app that names one is not checked against it. */
  products?: readonly Product[]
  /** The key of the product that the app has to name. */
  requiredProduct?: string
  /**
   * Returns a file from the descriptor's folder, or undefined if there is no such file. Only a bzr
   * plugin needs this, for the `info.py` or similar file that its `setup.py` imports.
   */
  sibling?: (name: string) => Uint8Array | undefined
}
