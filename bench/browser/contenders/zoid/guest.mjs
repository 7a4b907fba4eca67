import { runGuest } from '../../in-page/guest.mjs'
import { defineComponent } from './component.mjs'

defineComponent(location.href)

const { context, call } = Reflect.get(window, 'xprops')
runGuest(context, call)
