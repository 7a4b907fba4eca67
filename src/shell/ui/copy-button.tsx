import { useEffect, useRef, useState } from 'react'
import { Button } from '../../components/button.tsx'

/** For a secret that was just made. It takes the focus, since copying it is the next step. */
export function CopyButton({ text }: { text: string }) {
  const [copying, setCopying] = useState<'Copy' | 'Copied' | 'Select it to copy'>('Copy')
  const button = useRef<HTMLButtonElement>(null)
  useEffect(() => button.current?.focus(), [])

  async function copy() {
    try {
      await navigator.clipboard.writeText(text)
      setCopying('Copied')
    } catch {
      // A page on plain http has no clipboard.
      setCopying('Select it to copy')
    }
  }
  return (
    <Button ref={button} aria-live="polite" onClick={copy}>
      {copying}
    </Button>
  )
}
