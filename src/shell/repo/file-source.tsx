import { File } from 'lucide-react'
import { useEffect, useMemo, useRef } from 'react'
import { EmptyState } from '../../components/states.tsx'
import { Code } from '../ui/code.tsx'
import { Preformatted } from '../ui/preformatted.tsx'
import styles from './file-source.module.css'
import { languageOf } from './file-types.ts'
import { LineNumbers, placeOver } from './line-numbers.tsx'
import { formatLineRange, type LineRange } from './line-range.ts'
import { linkLines, useLinkedLines } from './linked-lines.ts'

/**
 * A file's text, with numbers that link to its lines. The text is one element, so the browser finds
 * and copies it as it is, and a line costs no element. The numbers and the mark are laid over it.
 */
export function FileSource({ path, text }: { path: string; text: string }) {
  const { code, count } = useMemo(() => readLines(text), [text])
  const linked = useLinkedLines()
  const marked = linked && linked.first <= count ? clamp(linked, count) : undefined
  const mark = useRef<HTMLSpanElement>(null)
  const picked = useRef<string>(undefined)

  useEffect(() => {
    // The page must not move under someone who has just picked the lines.
    const wasPicked = linked && formatLineRange(linked) === picked.current
    picked.current = undefined
    if (!linked || wasPicked) return
    // After Back, the browser first restores a position of its own.
    const frame = requestAnimationFrame(() => mark.current?.scrollIntoView())
    return () => cancelAnimationFrame(frame)
  }, [linked])

  function pick(lines: LineRange): void {
    picked.current = formatLineRange(lines)
    linkLines(lines)
  }

  if (!text) return <EmptyState icon={File} title="This file is empty" />
  return (
    <Preformatted className={styles.source}>
      <span className={styles.lines}>
        {marked && <span ref={mark} className={styles.mark} style={placeOver(marked, count)} />}
        <Code text={code} language={languageOf(path, text)} />
        <LineNumbers count={count} marked={marked} onPick={pick} />
      </span>
    </Preformatted>
  )
}

/** A browser breaks lines only at LF, and a final one begins no new line. */
function readLines(text: string) {
  const code = text.replace(/\r\n?/g, '\n')
  return { code, count: code.split('\n').length - Number(code.endsWith('\n')) }
}

const clamp = ({ first, last }: LineRange, count: number) => ({
  first,
  last: Math.min(last, count),
})
