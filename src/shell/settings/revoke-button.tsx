export function RevokeButton({ name, onRevoke }: { name: string; onRevoke(): void }) {
  return (
    <button
      type="button"
      className="oriel-button"
      data-danger
      aria-label={`Revoke ${name}`}
      onClick={onRevoke}
    >
      Revoke
    </button>
  )
}
