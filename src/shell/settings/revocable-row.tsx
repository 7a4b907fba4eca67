import type { PropsWithChildren } from 'react'
import { Button } from '../../components/button.tsx'
import { RowText } from '../../components/card.tsx'

type Props = PropsWithChildren<{ name: string; onRevoke(): void }>

/** The row of a token or a grant. */
export function RevocableRow({ name, onRevoke, children }: Props) {
  return (
    <li>
      <RowText title={name}>{children}</RowText>
      <Button variant="danger" aria-label={`Revoke ${name}`} onClick={onRevoke}>
        Revoke
      </Button>
    </li>
  )
}
