const STEPS = ['Tests pass', 'Changelog written', 'Version raised', 'Tag pushed']
const REFUSALS = ['unauthenticated', 'forbidden']

const host = await Oriel.connect()
const boxes = STEPS.map(addStep)

document.querySelector('#reset').onclick = async () => {
  const question = {
    title: 'Start the next release?',
    message: 'This clears the list for everyone.',
    confirmLabel: 'Clear',
    danger: true,
  }
  if (await host.confirm(question)) await change(() => [])
}
host.on('visibility', (isVisible) => isVisible && refresh())
await refresh()

function addStep(step) {
  const row = document.querySelector('#step').content.cloneNode(true)
  const box = row.querySelector('input')
  row.querySelector('span').textContent = step
  box.onchange = () => {
    const added = box.checked ? [step] : []
    change((done) => [...done.filter((other) => other !== step), ...added])
  }
  document.querySelector('#steps').append(row)
  return box
}

/** Compare-and-set: if someone else wrote meanwhile, the edit is made again on top of theirs. */
async function change(edit) {
  try {
    const { value, version } = await host.storage.getEntry('done')
    await host.storage.set('done', edit(value ?? []), { ifVersion: version })
  } catch ({ code, message }) {
    if (code === 'conflict') return change(edit)
    const reason = REFUSALS.includes(code) ? 'You need write access to change this list.' : message
    await host.toast({ message: reason, tone: 'error' })
  }
  await refresh()
}

async function refresh() {
  const done = (await host.storage.get('done')) ?? []
  for (const [index, step] of STEPS.entries()) boxes[index].checked = done.includes(step)
  await host.setBadge(`${done.length}/${STEPS.length}`)
}
