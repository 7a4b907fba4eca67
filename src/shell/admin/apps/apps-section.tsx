import { useEffect, useRef } from 'react'
import { BundledApps } from '../../app-info/bundled-apps.tsx'
import { ReviewQueue } from '../review/review-queue.tsx'
import { AppDetails } from './app-details.tsx'
import { AppList } from './app-list.tsx'
import styles from './apps.module.css'
import { useView } from './view.ts'

export function AppsSection() {
  const view = useView()
  const section = useFocusOnChange(view.app)
  return (
    <div ref={section} className={styles.section} tabIndex={-1}>
      {view.app ? (
        <AppDetails key={view.app} appKey={view.app} view={view} />
      ) : (
        <>
          <ReviewQueue />
          <AppList view={view} />
          <BundledApps offersRemoved />
        </>
      )}
    </div>
  )
}

/** The link that opens or leaves an app disappears, so the focus starts again at the top. */
function useFocusOnChange(key: string | undefined) {
  const element = useRef<HTMLDivElement>(null)
  const shown = useRef(key)
  useEffect(() => {
    if (shown.current !== key) element.current?.focus()
    shown.current = key
  }, [key])
  return element
}
