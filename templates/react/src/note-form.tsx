import { useHostContext } from 'oriel-guest/react'
import { type SubmitEvent, useState } from 'react'
import { Link, useNavigate } from 'react-router'
import { useNotes } from './notes.ts'

export function NoteForm() {
  const context = useHostContext()
  const notes = useNotes()
  const navigate = useNavigate()
  const [title, setTitle] = useState('')
  const [text, setText] = useState('')

  function save(event: SubmitEvent) {
    event.preventDefault()
    const note = { id: Math.random().toString(36).slice(2), title, text }
    // With a function, a note that someone else adds at the same moment is kept too.
    notes
      .set((others) => [note, ...others])
      .then(() => navigate(`/notes/${note.id}`, { replace: true }), console.error)
  }

  return (
    <form onSubmit={save}>
      <header>
        <h1>New note</h1>
        <Link to="/">All notes</Link>
      </header>
      <label>
        Title
        <input required value={title} onChange={(event) => setTitle(event.target.value)} />
      </label>
      <label>
        Text
        <textarea rows={5} value={text} onChange={(event) => setText(event.target.value)} />
      </label>
      {notes.error && <p role="alert">{notes.error.message}</p>}
      {context?.canWrite ? (
        <button type="submit" className="button" disabled={notes.isSaving}>
          Save
        </button>
      ) : (
        <p className="muted">You need write rights to add a note.</p>
      )}
    </form>
  )
}
