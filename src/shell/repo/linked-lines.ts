import { useMemo, useState } from 'react'
import { useLocationProperty } from 'wouter/use-browser-location'
import { navigate } from '../runtime/platform.ts'
import { formatLineRange, type LineRange, parseLineRange } from './line-range.ts'

/** The lines that the page's address names. */
export function useLinkedLines(): LineRange | undefined {
  const fragment = useLocationProperty(() => location.hash)
  return useMemo(() => parseLineRange(fragment), [fragment])
}

/** Makes the page's address name these lines, or none. */
export function linkLines(lines: LineRange | undefined): void {
  const fragment = lines ? formatLineRange(lines) : ''
  if (fragment === location.hash) return
  void navigate(location.pathname + location.search + fragment, { keepScroll: true })
}

/** Which view of a file has been chosen. It is `source` for as long as the address names lines. */
export function useChosenView<View>(source: View): [View | undefined, (view: View) => void] {
  const isLinked = useLinkedLines() !== undefined
  const [chosen, setChosen] = useState<View>()

  function choose(view: View): void {
    if (isLinked && view !== source) linkLines(undefined)
    setChosen(view)
  }
  return [isLinked ? source : chosen, choose]
}
