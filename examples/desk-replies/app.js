const STARTERS = [
  {
    title: 'Ask for details',
    type: 'reply',
    text: 'Thanks for writing. What did you do just before this happened? A screenshot would help.',
  },
  {
    title: 'Refund is on its way',
    type: 'reply',
    text: 'I have refunded the payment. It should reach you within five working days.',
  },
  {
    title: 'Hand over to billing',
    type: 'note',
    text: 'Billing, please check the invoices of {customer}, and refund any duplicate.',
  },
]

const host = await Oriel.connect()
// Storage takes a registry. Without one, the starters still work.
const [canReply, canNote, hasStorage] = await Promise.all(
  ['reply.insert', 'notes.add', 'storage.get'].map((name) => host.supports(name)),
)
const canEdit = hasStorage && (canReply || canNote)
const form = document.querySelector('form')
const editor = document.querySelector('details')

editor.hidden = !canEdit
form.onsubmit = (event) => {
  event.preventDefault()
  const added = { ...Object.fromEntries(new FormData(form)), type: event.submitter.value }
  change((saved) => [...without(saved, added), added]).then(() => {
    form.reset()
    editor.open = false
  }, report)
}
draw((hasStorage && (await host.storage.get('saved').catch(report))) || STARTERS)

function draw(saved) {
  document.querySelector('ul').replaceChildren(...saved.map(rowOf))
}

function rowOf(entry) {
  const row = document.querySelector('template').content.cloneNode(true)
  const [useButton, removeButton] = row.querySelectorAll('button')
  row.querySelector('span').textContent = entry.title
  row.querySelector('small').textContent = entry.type
  useButton.title = entry.text
  useButton.disabled = !(entry.type === 'note' ? canNote : canReply)
  useButton.onclick = () => use(entry).catch(report)
  removeButton.hidden = !canEdit
  removeButton.ariaLabel = `Remove ${entry.title}`
  removeButton.onclick = () => remove(entry).catch(report)
  return row
}

function use({ type, text }) {
  const filled = text.replaceAll('{customer}', () => host.context.ticket.customer)
  return type === 'note' ? host.notes.add(filled) : host.reply.insert(filled)
}

async function remove(entry) {
  const question = {
    title: `Remove “${entry.title}”?`,
    message: 'It goes for the whole team.',
    confirmLabel: 'Remove',
    danger: true,
  }
  if (await host.confirm(question)) await change((saved) => without(saved, entry))
}

function without(saved, { title }) {
  return saved.filter((other) => other.title !== title)
}

/** Compare-and-set: if someone else wrote meanwhile, the edit is made again on top of theirs. */
async function change(edit) {
  const { value, version } = await host.storage.getEntry('saved')
  const saved = edit(value ?? STARTERS)
  try {
    await host.storage.set('saved', saved, { ifVersion: version })
    draw(saved)
  } catch (error) {
    if (error.code !== 'conflict') throw error
    await change(edit)
  }
}

function report({ message }) {
  host.toast({ message, tone: 'error' })
}
