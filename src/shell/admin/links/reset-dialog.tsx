import { useMutation } from '@tanstack/react-query'
import { linksApi } from '../../../api/admin/links-client.ts'
import { Button } from '../../../components/button.tsx'
import { Caution } from '../../../components/caution.tsx'
import { Dialog } from '../../../components/dialog.tsx'
import { NewLink } from './new-link.tsx'

export function ResetDialog({ username, onClose }: { username: string; onClose(): void }) {
  const { data: link, error, isPending, mutate } = useMutation({ mutationFn: linksApi.reset })
  const create = (
    <Button
      variant="primary"
      aria-disabled={isPending}
      onClick={() => isPending || mutate(username)}
    >
      Create reset link
    </Button>
  )
  return (
    <Dialog
      title={`Reset the password of ${username}`}
      actions={!link && create}
      cancelLabel={link ? 'Done' : 'Cancel'}
      onClose={onClose}
    >
      {link ? (
        <NewLink label="Reset link" link={link} />
      ) : (
        <p>
          Whoever opens the link chooses a new password, which ends the account’s sessions. Until
          then the old password works.
        </p>
      )}
      {error && <Caution isAlert>{error.message}</Caution>}
    </Dialog>
  )
}
