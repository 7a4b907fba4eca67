import { useState } from 'react'
import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import { Caution } from '../../components/caution.tsx'
import { messageOf } from '../../model/error.ts'
import { MAX_DATA_BYTES } from '../../model/limits.ts'
import type { PageContext } from '../../model/page-context.ts'
import { JsonField } from './json-field.tsx'

interface ContextFormProps {
  context: PageContext
  faults: string[]
  onChange(context: PageContext): void
}

/** Lets the author change the page's context, as the product would when it opens another ticket. */
export function ContextForm({ context, faults, onChange }: ContextFormProps) {
  const [text, setText] = useState(JSON.stringify(context, null, 2))
  const [syntaxFault, setSyntaxFault] = useState<string>()

  function apply() {
    try {
      onChange({ ...JSON.parse(text) })
      setSyntaxFault(undefined)
    } catch (error) {
      setSyntaxFault(`The context must be JSON. ${messageOf(error)}`)
    }
  }

  return (
    <Card title="The page’s context" padded>
      <JsonField label="Context" text={text} maxLength={MAX_DATA_BYTES} onChange={setText} />
      {(syntaxFault ? [syntaxFault] : faults).map((fault) => (
        <Caution key={fault} isAlert>
          {fault}
        </Caution>
      ))}
      <div className="oriel-actions">
        <Button onClick={apply}>Apply</Button>
      </div>
    </Card>
  )
}
