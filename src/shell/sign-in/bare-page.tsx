import type { PropsWithChildren } from 'react'
import styles from './sign-in-page.module.css'

/** A page without the shell around it. */
export function BarePage({ title, children }: PropsWithChildren<{ title: string }>) {
  return (
    <div className={styles.page}>
      <img src="/assets/icon.svg" alt="" width={44} height={44} />
      <h1>{title}</h1>
      {children}
    </div>
  )
}
