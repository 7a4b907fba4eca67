import type { ReactNode } from 'react'
import { Card, Rows } from '../../../components/card.tsx'
import styles from './health.module.css'

interface ProblemCardProps<Item> {
  title: string
  list: { items: Item[]; total: number }
  /** What the operator can do. */
  advice: ReactNode
  children(item: Item): ReactNode
}

/** One kind of problem. It shows nothing if there is none. */
export function ProblemCard<Item>({
  title,
  list: { items, total },
  advice,
  children,
}: ProblemCardProps<Item>) {
  if (total === 0) return null
  const count = items.length < total ? `${items.length} of ${total}` : total
  return (
    <Card title={title} aside={<span>{count}</span>}>
      <p className={styles.advice}>{advice}</p>
      <Rows label={title}>{items.map(children)}</Rows>
    </Card>
  )
}

interface ProblemProps {
  name: ReactNode
  tags?: ReactNode
  children: ReactNode
}

/** Unlike a `RowText`, it shows its details in full, as they say what went wrong. */
export function Problem({ name, tags, children }: ProblemProps) {
  return (
    <li>
      <div className={styles.problem}>
        <h3>
          {name} {tags}
        </h3>
        <p className="muted">{children}</p>
      </div>
    </li>
  )
}
