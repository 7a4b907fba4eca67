import { useEffect, useRef, useState } from 'react'
import type { NewLink as Link } from '../../../api/contract/passwords.ts'
import { Button } from '../../../components/button.tsx'
import { Value } from '../../ui/value.tsx'

/** A link that was just made. It takes the focus, since copying it is the next step. */
export function NewLink({ label, link }: { label: string; link: Link }) {
  const [copying, setCopying] = useState<'Copy' | 'Copied' | 'Select it to copy'>('Copy')
  const button = useRef<HTMLButtonElement>(null)
  useEffect(() => button.current?.focus(), [])

  async function copy() {
    try {
      await navigator.clipboard.writeText(link.url)
      setCopying('Copied')
    } catch {
      // A page on plain http has no clipboard.
      setCopying('Select it to copy')
    }
  }
  const expiry = new Date(link.expiresAt).toLocaleString('en', {
    dateStyle: 'medium',
    timeStyle: 'short',
  })
  return (
    <>
      <Value
        label={label}
        actions={
          <Button ref={button} aria-live="polite" onClick={copy}>
            {copying}
          </Button>
        }
      >
        {link.url}
      </Value>
      <p className="muted" role="status">
        Send it privately. It works once, until {expiry}, and is not shown again.
      </p>
    </>
  )
}
