import type { PropsWithChildren } from 'react'

/** Text whose lines never wrap, so that its columns stay in line. */
export function Preformatted({ className, children }: PropsWithChildren<{ className?: string }>) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <pre className={className} style={{ overflowX: 'auto' }} tabIndex={0}>
      {children}
    </pre>
  )
}
