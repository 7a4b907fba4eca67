import { TriangleAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import styles from './caution.module.css'

export function Caution({ children, isAlert }: { children: ReactNode; isAlert?: boolean }) {
  return (
    <p className={styles.caution} role={isAlert ? 'alert' : undefined}>
      <TriangleAlert />
      <span>{children}</span>
    </p>
  )
}
