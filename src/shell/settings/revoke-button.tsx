import { Button } from '../ui/button.tsx'

export function RevokeButton({ name, onRevoke }: { name: string; onRevoke(): void }) {
  return (
    <Button variant="danger" aria-label={`Revoke ${name}`} onClick={onRevoke}>
      Revoke
    </Button>
  )
}
