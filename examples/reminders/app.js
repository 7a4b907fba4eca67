const { token, domain } = document.body.dataset
const form = document.querySelector('form')
const dialog = document.querySelector('dialog')
const status = document.querySelector('[role=status]')

form.onsubmit = async (event) => {
  event.preventDefault()
  try {
    const day = await ask('PICK', 'io.oriel.dates')
    if (!day) return
    await post('/notifications', {
      category: 'reminder',
      category_id: day.date,
      title: form.note.value,
      message: `For ${day.date}`,
    })
    status.textContent = `The note for ${day.date} is in your inbox.`
    form.reset()
  } catch (error) {
    status.textContent = error.message
  }
}

async function post(path, attributes) {
  const response = await fetch(`//${domain}${path}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
    body: JSON.stringify({ data: { attributes } }),
  })
  const { data, errors } = await response.json()
  if (errors) throw new Error(errors[0].detail)
  return data
}

/** The asking side of an intent. An app with a build step would use cozy-interapp for this. */
async function ask(action, type) {
  const { id, attributes } = await post('/intents', { action, type })
  const [service] = attributes.services ?? []
  if (!service) throw new Error('None of your apps can pick a day. Install Calendar.')
  const frame = Object.assign(document.createElement('iframe'), {
    src: service.href,
    title: service.slug,
  })
  dialog.replaceChildren(frame)
  dialog.showModal()

  return new Promise((resolve) => {
    let answer
    window.onmessage = ({ source, origin, data }) => {
      if (origin !== new URL(service.href).origin) return
      if (data.type === `intent-${id}:ready`) source.postMessage({}, origin)
      if (data.type === `intent-${id}:done`) answer = data.document
      if (answer || data.type === `intent-${id}:cancel`) dialog.close()
    }
    dialog.onclose = () => resolve(answer)
  })
}
