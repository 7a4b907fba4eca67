import type { ExplainedModules } from '../../api/contract/preview.ts'
import { Card, CardBody, Rows } from '../../components/card.tsx'
import { Tag } from '../../components/tag.tsx'
import { isChosen, usePreviewParams } from './params.ts'
import styles from './preview.module.css'

export function ModuleList({ verdicts, on }: Pick<ExplainedModules, 'verdicts'> & { on: string }) {
  const params = usePreviewParams()
  const tagOf = ({ module, hidden }: (typeof verdicts)[number]) =>
    !hidden ? module.type : isChosen(module, on, params) ? 'shown only in the preview' : 'hidden'
  return (
    <Card title="Modules">
      {verdicts.length === 0 && (
        <CardBody>
          <p className="muted">This app has no tabs or panels.</p>
        </CardBody>
      )}
      <Rows label="Modules">
        {verdicts.map(({ module, hidden }) => (
          <li key={module.key}>
            <div className={styles.module}>
              <p>
                <b>{module.label}</b>{' '}
                <Tag tone={hidden ? 'warning' : undefined}>{tagOf({ module, hidden })}</Tag>
              </p>
              {hidden && <p>{hidden}</p>}
              <code className="muted">{module.url}</code>
            </div>
          </li>
        ))}
      </Rows>
    </Card>
  )
}
