export type TokenKind =
  'keyword' | 'name' | 'attribute' | 'constant' | 'string' | 'comment' | 'addition' | 'deletion'

/** A run of text in one colour. Text without a kind is plain. */
export interface Token {
  text: string
  kind?: TokenKind
}

/** What the page asks of the worker. */
export interface Job {
  text: string
  grammar: string
}

/** The worker has `started` once it has the grammar. It is `done` without tokens if they are too many. */
export type Progress = { type: 'started' } | { type: 'done'; tokens?: Token[] } | { type: 'failed' }
