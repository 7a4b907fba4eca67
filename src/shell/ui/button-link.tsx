import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { buttonStyle, type Variant } from '../../components/button.tsx'
import { signInPath } from '../../model/address.ts'

interface ButtonLinkProps {
  href: string
  variant?: Variant
  /** Loads a new document, instead of letting the router change this one. */
  reloadDocument?: boolean
  children: ReactNode
}

/** A link that looks like a button. */
export function ButtonLink({ variant, reloadDocument, ...props }: ButtonLinkProps) {
  const Anchor = reloadDocument ? 'a' : Link
  return <Anchor {...buttonStyle(variant)} {...props} />
}

export function SignInButton({ label = 'Sign in' }: { label?: string }) {
  return (
    <ButtonLink variant="primary" href={signInPath(location)} reloadDocument>
      {label}
    </ButtonLink>
  )
}
