import { useMutation } from '@tanstack/react-query'
import { useState } from 'react'
import { flushSync } from 'react-dom'
import { appsApi } from '../../../api/admin/apps-client.ts'
import { policyApi } from '../../../api/admin/policy-client.ts'
import type { Submission } from '../../../api/contract/submissions.ts'
import { AppFacts, ConsentItemList } from '../../../components/apps/app-facts.tsx'
import { developerOf } from '../../../components/apps/byline.tsx'
import { blurbOf } from '../../../components/apps/wording.ts'
import { Button } from '../../../components/button.tsx'
import { Caution } from '../../../components/caution.tsx'
import { Dialog } from '../../../components/dialog.tsx'
import { failedWith } from '../../../components/query-client.ts'
import { slot } from '../../runtime/boot-data.ts'
import { host } from '../../runtime/platform.ts'
import { Field } from '../../ui/field.tsx'

const MAX_REASON_LENGTH = 500

interface ReviewDialogProps {
  submission: Submission
  onClose(): void
}

export function ReviewDialog({ submission, onClose }: ReviewDialogProps) {
  const { app, revision, update, obstacle } = submission
  const name = `${app.name} ${app.version}`
  const [reason, setReason] = useState('')
  const decision = useMutation({
    mutationFn: (approved: boolean) =>
      appsApi.change(app.key, { approved, revision, reason: reason.trim() || undefined }),
    onSuccess(_, approved) {
      host.toast({ tone: 'success', message: `${name} is ${approved ? 'approved' : 'rejected'}.` })
      // The focus cannot leave an open dialog, and the row that it would return to is about to go.
      flushSync(onClose)
      slot('root').focus()
    },
  })
  const decide = (approved: boolean) => () => decision.isPending || decision.mutate(approved)

  const actions = (
    <>
      <Button variant="danger" onClick={decide(false)}>
        Reject
      </Button>
      {!obstacle && (
        <Button variant="primary" onClick={decide(true)}>
          Approve
        </Button>
      )}
    </>
  )
  return (
    <Dialog title={name} actions={actions} cancelLabel="Not now" onClose={onClose}>
      <p>{describeOrigin(submission)}</p>
      {blurbOf(app) && <p className="muted">{blurbOf(app)}</p>}
      {update && <ConsentItemList title="It asks, in addition, to" items={update.demands} />}
      <AppFacts app={app} />
      <CodeLinks {...submission} />
      {obstacle && <Caution>{obstacle}</Caution>}
      <Field label="Reason, for the publisher (optional)">
        <textarea
          rows={2}
          maxLength={MAX_REASON_LENGTH}
          value={reason}
          onChange={(event) => setReason(event.target.value)}
        />
      </Field>
      {decision.error && (
        <Caution isAlert>
          {decision.error.message}{' '}
          {failedWith(decision.error, 'conflict') && 'Close this, and review it again.'}
        </Caution>
      )}
    </Dialog>
  )
}

/** Leads to the code itself, since a descriptor does not say what a script does. */
function CodeLinks({ app, hasFiles }: Submission) {
  const isInFiles = (url: string) => hasFiles && url.startsWith(app.baseUrl ?? '')
  const urls = new Set(app.assets.map(({ url }) => url).filter((url) => !isInFiles(url)))
  return (
    <>
      {hasFiles && (
        <p>
          <a href={policyApi.filesUrl(app.key)} download={`${app.key}-${app.version}.tar`}>
            Download its files
          </a>
        </p>
      )}
      {[...urls].map((url) => (
        <p key={url}>
          Read{' '}
          <a href={url} target="_blank" rel="noreferrer">
            {url}
          </a>
        </p>
      ))}
    </>
  )
}

function describeOrigin({ app, publisher, update, release }: Submission): string {
  const developer = developerOf(app)
  const sentences = [
    `${publisher} has submitted it, with the key “${app.key}”.`,
    developer && `It names “${developer}” as its developer.`,
    release && `It is a ${release.channel} release, from ${release.download}.`,
    update ? `The catalog has version ${update.from}.` : 'It is new to the catalog.',
  ]
  return sentences.filter(Boolean).join(' ')
}
