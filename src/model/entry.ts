/** The message with which a package's frame asks the top page for a code to its private routes. */
export const ENTRY_CODE_MESSAGE = 'oriel:entry'
