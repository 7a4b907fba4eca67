import { formatBytes } from '../../model/bytes.ts'
import styles from './progress-bar.module.css'

type ProgressBarProps = { label: string; bytes?: number; total?: number }

/** Without a `total`, it shows only that work goes on. */
export function ProgressBar({ label, bytes, total }: ProgressBarProps) {
  const amounts = [bytes, total].flatMap((amount) => (amount ? formatBytes(amount) : []))
  return (
    <label className={styles.progress}>
      {label} {amounts.join(' of ')}
      <progress value={total && bytes} max={total} />
    </label>
  )
}
