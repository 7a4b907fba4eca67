import {
  type CSSProperties,
  type KeyboardEvent,
  type MouseEvent,
  type RefObject,
  useEffect,
  useRef,
  useState,
} from 'react'
import styles from './file-source.module.css'
import { formatLineRange, type LineRange, linesBetween } from './line-range.ts'

/** A file can have half a million lines, so only those within this many of the window get numbers. */
const REACH = 400

interface LineNumbersProps {
  count: number
  marked: LineRange | undefined
  onPick(lines: LineRange): void
}

/** A link for each line. Together they are one tab stop, and the arrow keys move among them. */
export function LineNumbers({ count, marked, onPick }: LineNumbersProps) {
  const column = useRef<HTMLElement>(null)
  const { first, last } = useNearbyLines(column, count)
  const lines = Array.from({ length: last - first + 1 }, (_, index) => first + index)
  const [focused, setFocused] = useState<number>()
  const tabStop = [focused, marked?.first].find((line) => line && lines.includes(line)) ?? first

  function pick(event: MouseEvent, line: number): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return
    event.preventDefault()
    onPick(linesBetween(event.shiftKey && marked ? marked.first : line, line))
  }

  return (
    <nav
      ref={column}
      className={styles.numbers}
      style={{ width: `${String(count).length + 4}ch` }}
      aria-label="Line numbers"
    >
      <span style={placeOver({ first, last }, count)}>
        {lines.map((line) => (
          // biome-ignore lint/a11y/useAnchorContent: CSS draws it, so it is neither copied nor found
          <a
            key={line}
            href={formatLineRange({ first: line, last: line })}
            data-line={line}
            aria-label={`Line ${line}`}
            aria-current={marked && line >= marked.first && line <= marked.last}
            tabIndex={line === tabStop ? 0 : -1}
            onClick={(event) => pick(event, line)}
            onFocus={() => setFocused(line)}
            onBlur={() => setFocused(undefined)}
            onKeyDown={moveFocus}
          />
        ))}
      </span>
    </nav>
  )
}

/** Places a box over some of a text's lines. Pixels would drift, since zooming rounds each line. */
export function placeOver({ first, last }: LineRange, count: number): CSSProperties {
  return {
    top: `${((first - 1) / count) * 100}%`,
    height: `${((last - first + 1) / count) * 100}%`,
  }
}

function moveFocus(event: KeyboardEvent): void {
  const { previousElementSibling, nextElementSibling } = event.currentTarget
  const next = { ArrowUp: previousElementSibling, ArrowDown: nextElementSibling }[event.key]
  if (!(next instanceof HTMLElement)) return
  event.preventDefault()
  next.focus()
}

function useNearbyLines(column: RefObject<HTMLElement | null>, count: number): LineRange {
  const [middle, setMiddle] = useState(0)
  useEffect(() => {
    function follow(): void {
      const box = column.current?.getBoundingClientRect()
      if (!box?.height) return
      const line = ((innerHeight / 2 - box.top) / box.height) * count
      // Moving in steps spares most scroll events a render.
      setMiddle((middle) => (Math.abs(line - middle) > REACH / 2 ? Math.round(line) : middle))
    }
    follow()
    addEventListener('scroll', follow, { passive: true })
    return () => removeEventListener('scroll', follow)
  }, [column, count])
  const line = Math.max(1, Math.min(middle, count))
  return { first: Math.max(1, line - REACH), last: Math.min(count, line + REACH) }
}
