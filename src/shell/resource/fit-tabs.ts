/**
 * Returns the indexes of the tabs that stay in the bar: the first ones that fit beside the menu's
 * button, and always the current one, so that the viewer can see where they are.
 */
export function fitTabs(
  widths: number[],
  available: number,
  menuWidth: number,
  current: number,
): Set<number> {
  if (widths.reduce((sum, width) => sum + width, 0) <= available) return new Set(widths.keys())

  const shown = new Set(current >= 0 ? [current] : [])
  let left = available - menuWidth - (widths[current] ?? 0)
  for (const [index, width] of widths.entries()) {
    if (index === current) continue
    if (width > left) break
    shown.add(index)
    left -= width
  }
  return shown
}
