import type { InitializeMessengerOptions, Message, MessageHandler, Messenger } from 'penpal'

/**
 * Carries penpal's messages to one document. It replaces penpal's WindowMessenger, which posts its
 * SYN to `*` and silently follows the frame into its next document.
 */
export class DocumentMessenger implements Messenger {
  readonly #target: Window
  readonly #origin: string
  readonly #rewrite: (message: Message) => Message
  readonly #handlers = new Set<MessageHandler>()
  #isValid: InitializeMessengerOptions['validateReceivedMessage'] | undefined
  #port: MessagePort | undefined

  /** `rewrite` sees each incoming message before penpal does. */
  constructor(target: Window, origin: string, rewrite: (message: Message) => Message) {
    this.#target = target
    this.#origin = origin
    this.#rewrite = rewrite
  }

  initialize = ({ validateReceivedMessage }: InitializeMessengerOptions): void => {
    this.#isValid = validateReceivedMessage
  }

  addMessageHandler = (handler: MessageHandler): void => void this.#handlers.add(handler)
  removeMessageHandler = (handler: MessageHandler): void => void this.#handlers.delete(handler)

  /** The handshake uses the window, and all later messages use the port that ACK2 transfers. */
  sendMessage = (message: Message, transferables: Transferable[] = []): void => {
    if (message.type === 'SYN' || message.type === 'ACK1') {
      this.#target.postMessage(message, this.#origin)
    } else if (message.type === 'ACK2') {
      const { port1, port2 } = new MessageChannel()
      this.#listenOn(port1)
      this.#target.postMessage(message, this.#origin, [port2])
    } else {
      this.#port?.postMessage(message, transferables)
    }
  }

  /** Takes a window message whose source and origin the caller has checked. */
  receive({ data, ports: [port] }: MessageEvent): void {
    if (this.#port || !this.#isValid?.(data)) return
    if (data.type === 'ACK2' && port) this.#listenOn(port)
    if (data.type === 'SYN' || data.type === 'ACK1' || this.#port) this.#deliver(data)
  }

  destroy = (): void => {
    this.#handlers.clear()
    if (!this.#port) return
    this.#port.onmessage = null
    this.#port.close()
  }

  #listenOn(port: MessagePort): void {
    this.#port = port
    port.onmessage = ({ data }) => {
      if (this.#isValid?.(data) && ['CALL', 'REPLY', 'DESTROY'].includes(data.type))
        this.#deliver(data)
    }
  }

  #deliver(message: Message): void {
    const rewritten = this.#rewrite(message)
    for (const handler of this.#handlers) handler(rewritten)
  }
}
