export const ROW_HEIGHT = 30
/** Browsers cap an element's height, Firefox at 17 million pixels. Zooming lowers that. */
const MAX_HEIGHT = 6_000_000
/** Columns are also drawn this far beyond each edge, as the browser scrolls before it tells us. */
const MARGIN = 400

const $ = (selector) => document.querySelector(selector)

/**
 * Says which rows and columns are in view. An empty element gives the scroll bars their length,
 * and the table sticks to the top of it. If the rows are higher than that element can be, one pixel
 * of scrolling moves them by several.
 */
export function createViewport(onChange) {
  const scroller = $('#scroller')
  let rowCount = 0
  let layout
  /** How far the rows are scrolled. It is kept here, since `scrollTop` may be too coarse. */
  let top = 0
  let knownScrollTop = 0

  const bodyHeight = () => scroller.clientHeight - ROW_HEIGHT
  const maxTop = () => Math.max(0, rowCount * ROW_HEIGHT - bodyHeight())
  const scale = () => maxTop() / (scroller.scrollHeight - scroller.clientHeight) || 1

  function scrollTo(wanted) {
    top = Math.max(0, Math.min(maxTop(), wanted))
    scroller.scrollTop = top / scale()
    knownScrollTop = scroller.scrollTop
  }

  scroller.onscroll = () => {
    if (scroller.scrollTop !== knownScrollTop) top = scroller.scrollTop * scale()
    knownScrollTop = scroller.scrollTop
    onChange()
  }
  new ResizeObserver(() => {
    // Any higher, and the header would leave at the end. Firefox's `cqh` counts the scroll bar too.
    $('#view').style.maxHeight = `${scroller.clientHeight}px`
    if (!layout) return
    scrollTo(top)
    onChange()
  }).observe(scroller)

  return {
    /** Starts at the top of other rows. */
    reset(newRowCount, newLayout) {
      if (newLayout !== layout) scroller.scrollLeft = 0
      rowCount = newRowCount
      layout = newLayout
      $('#extent').style.height = `${Math.min(MAX_HEIGHT, (rowCount + 1) * ROW_HEIGHT)}px`
      $('#extent').style.width = `${layout.width}px`
      scrollTo(0)
    },

    /** Scrolls as little as it takes to show a cell. The header, at -1, is always in view. */
    reveal({ position, column }) {
      const y = position * ROW_HEIGHT
      if (position >= 0) scrollTo(Math.min(y, Math.max(top, y + ROW_HEIGHT - bodyHeight())))
      const { left, right } = layout.columns[column]
      const width = scroller.clientWidth - layout.gutter
      scroller.scrollLeft = Math.min(left, Math.max(scroller.scrollLeft, right - width))
    },

    rowsPerPage: () => Math.max(1, Math.floor(bodyHeight() / ROW_HEIGHT)),

    visible() {
      const { scrollLeft, clientWidth } = scroller
      const y = Math.max(0, Math.min(top, maxTop()))
      return {
        start: Math.floor(y / ROW_HEIGHT),
        end: Math.min(rowCount, Math.ceil((y + bodyHeight()) / ROW_HEIGHT)),
        shift: y % ROW_HEIGHT,
        columns: layout.columns.filter(
          ({ left, right }) =>
            right > scrollLeft - MARGIN && left < scrollLeft + clientWidth + MARGIN,
        ),
      }
    },
  }
}
