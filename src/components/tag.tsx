import { Lock } from 'lucide-react'
import type { ReactNode } from 'react'
import styles from './tag.module.css'

/** The name of the design token that colours the tag. */
type TagTone = 'accent' | 'warning' | 'danger' | 'success'

export function Tag({ tone, children }: { tone?: TagTone; children: ReactNode }) {
  return (
    <span className={styles.tag} style={tone && { color: `var(--oriel-${tone})` }}>
      {children}
    </span>
  )
}

export function PrivateTag() {
  return (
    <Tag>
      <Lock /> Private
    </Tag>
  )
}
