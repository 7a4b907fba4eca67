import { useNotes } from './notes.ts'

export function Panel() {
  const notes = useNotes()
  if (notes.isLoading) return null
  if (notes.error) return <p role="alert">{notes.error.message}</p>
  const [latest] = notes.value

  return (
    <main className="panel">
      <strong>{latest?.title}</strong>
      <div className="text muted">{latest?.text ?? 'There are no notes yet.'}</div>
    </main>
  )
}
