import { ArrowLeft } from 'lucide-react'
import { Link } from 'wouter'
import { CATALOG_PATH } from '../app-info/paths.ts'
import styles from './app-page.module.css'

export function BackToCatalog() {
  return (
    <Link href={CATALOG_PATH} className={styles.back}>
      <ArrowLeft /> All apps
    </Link>
  )
}
