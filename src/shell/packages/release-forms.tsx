import { useMutation } from '@tanstack/react-query'
import { Link } from 'wouter'
import { packageApi } from '../../api/package-client.ts'
import { Card } from '../../components/card.tsx'
import { appPath } from '../app-info/paths.ts'
import { Field } from '../ui/field.tsx'
import { MutationForm } from '../ui/mutation-form.tsx'
import styles from './packages.module.css'

export function ReleaseForms() {
  const publish = useMutation({ mutationFn: packageApi.publishRelease })
  return (
    <Card title="Publish a release" padded>
      <MutationForm action="Publish" mutation={publish}>
        <Field label="Download link">
          <input
            name="download"
            type="url"
            required
            maxLength={2048}
            placeholder="https://example.com/notes.tar.gz"
          />
        </Field>
        <Field label="sha256 (optional)">
          <input name="sha256" maxLength={128} autoCapitalize="off" />
        </Field>
        <Field label="Signature (if the app has a certificate)">
          <textarea name="signature" rows={2} maxLength={4096} spellCheck={false} />
        </Field>
        <p className="muted">
          A tar.gz file of up to 50 MB, with one top folder that is named after the app’s key and
          holds its descriptor.
        </p>
      </MutationForm>
      {publish.data?.isWaiting && (
        <p role="status">
          Version {publish.data.version} of {publish.data.key} waits for an operator’s approval.
        </p>
      )}
      {publish.data && !publish.data.isWaiting && (
        <p role="status">
          Version {publish.data.version} of{' '}
          <Link href={appPath(publish.data)}>{publish.data.key}</Link> is published.
        </p>
      )}
      <CertificateForm />
    </Card>
  )
}

function CertificateForm() {
  const register = useMutation({ mutationFn: packageApi.registerCertificate })
  return (
    <details className={styles.more}>
      <summary>Register a certificate</summary>
      <MutationForm action="Save certificate" mutation={register}>
        <Field label="Certificate (PEM), with the app’s key as its common name">
          <textarea name="certificate" required rows={4} spellCheck={false} />
        </Field>
        <Field label="Signature of that name (SHA-512, base64)">
          <textarea name="signature" required rows={2} spellCheck={false} />
        </Field>
        {register.isSuccess && <p role="status">It is saved. New releases now need a signature.</p>}
      </MutationForm>
    </details>
  )
}
