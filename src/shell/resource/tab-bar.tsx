import { ChevronDown } from 'lucide-react'
import { useLayoutEffect, useRef, useState } from 'react'
import { flushSync } from 'react-dom'
import { Link } from 'wouter'
import { Menu } from '../ui/menu.tsx'
import { fitTabs } from './fit-tabs.ts'
import styles from './tab-bar.module.css'
import type { Tab } from './use-tabs.tsx'

const MENU_WIDTH = 80
/** A tab's frame is preloaded only after this delay, so a pointer that passes by loads nothing. */
const HOVER_DELAY_MS = 50

export function TabBar({ label, tabs }: { label: string; tabs: Tab[] }) {
  const { ruler, widths, available } = useWidths(tabs)
  const fitting = fitTabs(
    tabs.map((_, index) => widths[index] ?? 0),
    available,
    MENU_WIDTH,
    tabs.findIndex(({ isCurrent }) => isCurrent),
  )
  const overflowing = tabs.filter((_, index) => !fitting.has(index))

  return (
    <nav className={styles.bar} aria-label={label}>
      {tabs.map(
        (tab, index) =>
          fitting.has(index) && <TabLink key={tab.id} tab={tab} className={styles.tab} />,
      )}
      {overflowing.length > 0 && (
        <Menu
          className={styles.tab}
          button={
            <>
              More <ChevronDown />
            </>
          }
        >
          {overflowing.map((tab) => (
            <TabLink key={tab.id} tab={tab} />
          ))}
        </Menu>
      )}
      <div ref={ruler} className={styles.ruler} aria-hidden>
        {tabs.map((tab) => (
          <span
            key={tab.id}
            className={styles.tab}
            data-label={tab.label}
            data-badge={tab.badge || undefined}
          />
        ))}
      </div>
    </nav>
  )
}

function TabLink({ tab, className }: { tab: Tab; className?: string }) {
  const hoverTimer = useRef<ReturnType<typeof setTimeout>>(undefined)
  const title = tab.tooltip ?? tab.appName
  const content = (
    <>
      {tab.icon}
      <span className="truncate">{tab.label}</span>
      {tab.badge && <span className="oriel-badge">{tab.badge}</span>}
    </>
  )
  if (tab.anchor) {
    return (
      <a href={tab.href} className={className} title={title} {...tab.anchor}>
        {content}
      </a>
    )
  }
  return (
    <Link
      href={tab.href}
      replace={tab.href === location.pathname + location.search + location.hash}
      className={className}
      title={title}
      aria-current={tab.isCurrent ? 'page' : undefined}
      onFocus={tab.warm}
      onPointerDown={tab.warm}
      onPointerEnter={() => {
        hoverTimer.current = tab.warm && setTimeout(tab.warm, HOVER_DELAY_MS)
      }}
      onPointerLeave={() => clearTimeout(hoverTimer.current)}
    >
      {content}
    </Link>
  )
}

/** Measures the tabs in an invisible copy of the bar, as tabs in the closed menu have no width. */
function useWidths(tabs: Tab[]) {
  const ruler = useRef<HTMLDivElement>(null)
  const [sizes, setSizes] = useState({ widths: [] as number[], available: 0 })
  const ids = tabs.map(({ id }) => id).join()

  useLayoutEffect(() => {
    const element = ruler.current
    if (!element || !ids) return
    const measure = () =>
      setSizes({
        widths: [...element.children].map((child) => child.getBoundingClientRect().width),
        available: element.clientWidth,
      })
    const observer = new ResizeObserver(() => flushSync(measure))
    for (const observed of [element, ...element.children]) observer.observe(observed)
    measure()
    return () => observer.disconnect()
  }, [ids])

  return { ruler, ...sizes }
}
