import { type ChangeEvent, type SyntheticEvent, useEffect, useState } from 'react'
import { Button } from '../../../components/button.tsx'
import { AUDIT_ACTIONS } from '../../../model/audit.ts'
import { navigate } from '../../runtime/platform.ts'
import { Field } from '../../ui/field.tsx'
import styles from './audit.module.css'
import { auditPath, type FilterName, type Filters } from './filters.ts'
import { labelOf } from './wording.ts'

const AS_TYPED = { autoCapitalize: 'none', spellCheck: false, maxLength: 1024 }

export function FilterForm({ filters }: { filters: Filters }) {
  const [draft, setDraft] = useState(filters)
  // A link in an entry, or Back, changes the filters too.
  useEffect(() => setDraft(filters), [filters])

  const bind = (name: FilterName) => ({
    value: draft[name] ?? '',
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLSelectElement>) =>
      setDraft({ ...draft, [name]: target.value }),
  })
  function apply(event: SyntheticEvent, next: Filters) {
    event.preventDefault()
    setDraft(next)
    void navigate(auditPath(next), { keepScroll: true })
  }

  return (
    <form
      className={styles.filters}
      aria-label="Filters"
      onSubmit={(event) => apply(event, draft)}
      onReset={(event) => apply(event, {})}
    >
      <Field label="Action">
        <select {...bind('action')}>
          <option value="">Any</option>
          {AUDIT_ACTIONS.map((action) => (
            <option key={action} value={action}>
              {labelOf(action)}
            </option>
          ))}
        </select>
      </Field>
      <Field label="Done by">
        <input {...bind('actor')} {...AS_TYPED} placeholder="Username" />
      </Field>
      <Field label="Done to">
        <input {...bind('user')} {...AS_TYPED} placeholder="Username" />
      </Field>
      <Field label="App">
        <input {...bind('app')} {...AS_TYPED} placeholder="Key" />
      </Field>
      <Field label="From">
        <input {...bind('since')} type="date" max={draft.until} />
      </Field>
      <Field label="Until">
        <input {...bind('until')} type="date" min={draft.since} />
      </Field>
      <Field label="Where">
        <input {...bind('target')} {...AS_TYPED} placeholder="owner/name" />
      </Field>
      <div className="oriel-actions">
        <Button type="submit" variant="primary">
          Filter
        </Button>
        <Button type="reset">Clear</Button>
      </div>
    </form>
  )
}
