import { Search } from 'lucide-react'
import { type KeyboardEvent, useEffect, useId, useState } from 'react'
import { flushSync } from 'react-dom'
import { useModal } from '../../components/dialog.tsx'
import { rememberFocus } from '../../host/ui/focus.ts'
import { togglePalette } from '../runtime/palette-store.ts'
import styles from './palette.module.css'
import { type PaletteCommand, useCommands } from './use-commands.ts'

const MAX_SHOWN = 50

export default function Palette() {
  const [restoreFocus] = useState(rememberFocus)
  useEffect(() => restoreFocus, [restoreFocus])
  const dialog = useModal()
  const listId = useId()
  const [text, setText] = useState('')
  const [position, setPosition] = useState(0)
  const words = text.toLowerCase().split(/\s+/)
  const matches = useCommands()
    .filter(({ label, source }) =>
      words.every((word) => `${label} ${source}`.toLowerCase().includes(word)),
    )
    .slice(0, MAX_SHOWN)

  function run(command: PaletteCommand | undefined) {
    if (!command) return
    flushSync(togglePalette)
    command.run()
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: matches.length - 1 }[event.key]
    if (step === undefined && event.key !== 'Enter') return
    event.preventDefault()
    if (step === undefined) run(matches[position])
    else setPosition((position + step) % matches.length || 0)
  }

  return (
    <dialog
      ref={dialog}
      className={styles.palette}
      aria-label="Commands"
      closedby="any"
      onCancel={togglePalette}
    >
      <div className={styles.search}>
        <Search />
        <input
          role="combobox"
          aria-label="Search commands and pages"
          placeholder="Search commands and pages"
          aria-expanded={matches.length > 0}
          aria-controls={listId}
          aria-activedescendant={matches[position] && `${listId}${position}`}
          value={text}
          onKeyDown={onKeyDown}
          onChange={(event) => {
            setText(event.target.value)
            setPosition(0)
          }}
        />
      </div>
      <div
        id={listId}
        role="listbox"
        aria-label="Results"
        hidden={matches.length === 0}
        className={styles.results}
      >
        {matches.map((command, index) => (
          <button
            key={command.id}
            ref={index === position ? scrollIntoView : undefined}
            id={`${listId}${index}`}
            type="button"
            role="option"
            className="plain-button"
            tabIndex={index === position ? 0 : -1}
            aria-selected={index === position}
            onPointerMove={() => setPosition(index)}
            onClick={() => run(command)}
          >
            <span className="truncate">{command.label}</span>
            <small className="muted truncate">{command.source}</small>
          </button>
        ))}
      </div>
      {matches.length === 0 && <p className={styles.nothing}>Nothing matches.</p>}
    </dialog>
  )
}

function scrollIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' })
}
