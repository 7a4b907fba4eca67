import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { usePathname } from 'wouter/use-browser-location'
import { decodeSegment } from '../../model/address.ts'
import styles from './settings-layout.module.css'

interface SettingsLayoutProps {
  /** Names the navigation for screen readers. */
  label?: string
  links: { href: string; title: string; icon: LucideIcon }[]
  children: ReactNode
}

export function SettingsLayout({ label = 'Settings', links, children }: SettingsLayoutProps) {
  const path = usePathname()
  return (
    <div className={styles.layout}>
      <nav aria-label={label}>
        {links.map(({ href, title, icon: Icon }) => (
          <Link
            key={href}
            href={href}
            aria-current={decodeSegment(href) === decodeSegment(path) ? 'page' : undefined}
          >
            <Icon /> {title}
          </Link>
        ))}
      </nav>
      <div key={path} className={styles.narrow}>
        {children}
      </div>
    </div>
  )
}
