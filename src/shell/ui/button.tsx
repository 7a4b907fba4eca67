import type { ComponentProps, ReactNode } from 'react'
import { Link } from 'wouter'

type Variant = 'primary' | 'danger' | 'quiet'

/** The styles are in host/styles/controls.css, because the host draws the same buttons. */
const styleProps = (variant?: Variant, className?: string) => ({
  className: className ? `oriel-button ${className}` : 'oriel-button',
  ...(variant && { [`data-${variant}`]: true }),
})

type ButtonProps = ComponentProps<'button'> & { variant?: Variant }

/** Unlike a bare `<button>`, it submits a form only if it has `type="submit"`. */
export function Button({ variant, className, ...props }: ButtonProps) {
  return <button type="button" {...styleProps(variant, className)} {...props} />
}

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
  return <Anchor {...styleProps(variant)} {...props} />
}
