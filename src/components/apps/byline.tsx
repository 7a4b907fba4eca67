import { UserRound } from 'lucide-react'
import type { Listing } from '../../api/contract/apps.ts'
import type { App } from '../../model/app.ts'
import styles from './byline.module.css'

/**
 * Who stands behind an app. Oriel knows its publisher, while `developer` is whatever the descriptor
 * says. So the publisher comes first and whole, and the claim is quoted in a box of its own.
 */
export function Byline({ app }: { app: Listing }) {
  const developer = developerOf(app)
  return (
    <div className={styles.byline}>
      <span className={styles.publisher}>
        <UserRound />
        <span>
          Published by <bdi>{app.publisher}</bdi>
        </span>
      </span>
      {developer && (
        <span className="truncate">
          Developer: “<bdi>{developer}</bdi>”
        </span>
      )}
    </div>
  )
}

/** The developer that an app claims, without the characters that would reorder the text around it. */
export const developerOf = ({ developer, editor }: App) =>
  (developer ?? editor)?.replace(/[\p{Bidi_Control}\p{Cc}\p{Zl}\p{Zp}]+/gu, ' ').trim()
