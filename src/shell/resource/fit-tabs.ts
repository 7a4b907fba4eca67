/**
 * Which tabs stay in the bar, by index. They are the first that fit beside the menu's button, and
 * always the current one, so that the visitor can see where they are.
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
