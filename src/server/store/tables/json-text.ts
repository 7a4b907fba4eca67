/** Text that holds JSON. */
export type JsonText = string
