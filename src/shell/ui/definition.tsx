import type { ReactNode } from 'react'

/** One entry of a `<dl>`. */
export function Definition({ term, children }: { term: string; children: ReactNode }) {
  return (
    <>
      <dt className="muted">{term}</dt>
      <dd>{children}</dd>
    </>
  )
}
