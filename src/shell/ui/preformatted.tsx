import type { ReactNode } from 'react'

/** Text whose lines never wrap, so that its columns stay in line. */
export function Preformatted({ text, className }: { text: ReactNode; className?: string }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
    <pre className={className} style={{ overflowX: 'auto' }} tabIndex={0}>
      {text}
    </pre>
  )
}
