import type { ComponentProps } from 'react'

export type Variant = 'primary' | 'danger' | 'quiet'

/** The styles are in host/styles/, because the host draws the same buttons. */
export const buttonStyle = (variant?: Variant, className?: string) => ({
  className: className ? `oriel-button ${className}` : 'oriel-button',
  ...(variant && { [`data-${variant}`]: true }),
})

type ButtonProps = ComponentProps<'button'> & { variant?: Variant }

/** Unlike a bare `<button>`, it submits a form only if it has `type="submit"`. */
export function Button({ variant, className, ...props }: ButtonProps) {
  return <button type="button" {...buttonStyle(variant, className)} {...props} />
}
