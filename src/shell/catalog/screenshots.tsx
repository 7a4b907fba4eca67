import { useState } from 'react'
import type { Listing } from '../../api/contract/apps.ts'
import styles from './app-page.module.css'

/** Screenshots are hosted on other sites and may be gone, so any that fails to load is left out. */
export function Screenshots({ app }: { app: Listing }) {
  const [broken, setBroken] = useState<string[]>([])
  const urls = [...new Set(app.screenshots)].filter((url) => !broken.includes(url))
  if (urls.length === 0) return null
  return (
    <ul className={styles.screenshots} aria-label="Screenshots">
      {urls.map((url, index) => (
        <li key={url}>
          <a href={url} target="_blank" rel="nofollow ugc noreferrer">
            <img
              src={url}
              alt={`Screenshot ${index + 1} of ${app.name}`}
              loading="lazy"
              onError={() => setBroken((others) => [...others, url])}
            />
          </a>
        </li>
      ))}
    </ul>
  )
}
