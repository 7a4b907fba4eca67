import { type KeyboardEvent, type ReactNode, useId, useRef } from 'react'
import styles from './menu.module.css'

interface MenuProps {
  button: ReactNode
  className?: string
  label?: string
  onOpen?(): void
  /** Links and buttons. Using one closes the menu. */
  children: ReactNode
}

/** A native popover under its button: the browser handles Escape, outside clicks and focus. */
export function Menu({ button, className, label, onOpen, children }: MenuProps) {
  const id = useId()
  const opener = useRef<HTMLButtonElement>(null)
  const list = useRef<HTMLDivElement>(null)

  function positionMenu() {
    onOpen?.()
    const anchor = opener.current?.getBoundingClientRect()
    if (!anchor) return
    const right = document.documentElement.clientWidth - anchor.right
    list.current?.style.setProperty('--top', `${anchor.bottom + scrollY + 4}px`)
    list.current?.style.setProperty('--right', `${right}px`)
  }

  function moveFocus(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (!step || !list.current?.matches(':popover-open')) return
    event.preventDefault()
    const items = [...list.current.querySelectorAll<HTMLElement>('a, button')]
    const current = items.indexOf(document.activeElement as HTMLElement)
    items.at(current < 0 ? Math.min(step, 0) : (current + step) % items.length)?.focus()
  }

  return (
    <>
      <button
        ref={opener}
        type="button"
        className={className}
        aria-label={label}
        popoverTarget={id}
        onClick={positionMenu}
        onKeyDown={moveFocus}
      >
        {button}
      </button>
      {/* biome-ignore lint/a11y/noStaticElementInteractions: events bubble from its items */}
      <div
        ref={list}
        id={id}
        popover="auto"
        className={styles.menu}
        onKeyDown={moveFocus}
        onToggle={({ currentTarget }) => currentTarget.scrollIntoView({ block: 'nearest' })}
        onClick={() => list.current?.hidePopover()}
      >
        {children}
      </div>
    </>
  )
}
