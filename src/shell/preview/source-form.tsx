import { Button } from '../../components/button.tsx'
import { Card } from '../../components/card.tsx'
import { Field } from '../ui/field.tsx'
import { PageHeading } from '../ui/page-heading.tsx'
import { setPreviewParams, usePreviewParams } from './params.ts'
import styles from './preview.module.css'

export function SourceForm({ onSubmit }: { onSubmit(source: string): void }) {
  function submit(form: FormData) {
    const source = String(form.get('source'))
    setPreviewParams({ source })
    onSubmit(source)
  }

  return (
    <div className={styles.start}>
      <PageHeading title="Preview an app">
        See its tabs and panels over sample data. Nothing is registered, and only you see it.
      </PageHeading>
      <Card padded>
        <form className="stack" action={submit}>
          <Field label="The URL of a descriptor or a page">
            <input
              name="source"
              type="url"
              pattern="https?://.+"
              required
              maxLength={2048}
              placeholder="http://localhost:5173/oriel-app.json"
              defaultValue={usePreviewParams().source}
            />
          </Field>
          <div className="oriel-actions">
            <Button type="submit" variant="primary">
              Preview
            </Button>
          </div>
        </form>
      </Card>
      <p className="muted">
        To work offline or on a user app, run <code>oriel dev</code> in the app’s folder.
      </p>
    </div>
  )
}
