/** The message with which a package's frame asks the top page for a code to its private routes. */
export const ENTRY_CODE_MESSAGE = 'oriel:entry'

/** The message with which a package's frame asks its host for the URL that names its version. */
export const MODULE_URL_MESSAGE = 'oriel:module-url'
