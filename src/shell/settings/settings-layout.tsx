import type { LucideIcon } from 'lucide-react'
import type { ReactNode } from 'react'
import { Link } from 'wouter'
import { usePathname } from 'wouter/use-browser-location'
import { decodeSegment } from '../../model/address.ts'
import styles from './settings.module.css'

interface SettingsLayoutProps {
  links: { href: string; title: string; icon: LucideIcon }[]
  children: ReactNode
}

export function SettingsLayout({ links, children }: SettingsLayoutProps) {
  const path = usePathname()
  return (
    <div className={styles.layout}>
      <nav aria-label="Settings">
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
