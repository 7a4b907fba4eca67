import {
  createElement,
  type ForwardedRef,
  forwardRef,
  type ReactElement,
  type Ref,
  useImperativeHandle,
  useRef,
  useSyncExternalStore,
} from 'react'
import type { ProductTypes } from '../protocol/product.ts'
import type { CatalogProps, OrielHandle, PanelsProps, TabsProps } from './props.ts'
import { type EmbedElement, useProperties } from './use-properties.ts'

type WithHandle<Product extends ProductTypes> = { ref?: Ref<OrielHandle<Product>> }

/**
 * `<oriel-panels>`, which shows the apps' panels. The page loads the embed's script, at any time.
 *
 * @example
 * ```tsx
 * <OrielPanels<Desk>
 *   kind="inbox"
 *   resource="support"
 *   location="ticket.sidebar"
 *   token={token}
 *   context={{ ticket }}
 *   methods={{ 'notes.add': (caller, text) => saveNote(caller.context.ticket, text) }}
 * />
 * ```
 */
export const OrielPanels = withHandle('oriel-panels') as <
  Product extends ProductTypes = ProductTypes,
>(
  props: PanelsProps<Product> & WithHandle<Product>,
) => ReactElement

/** `<oriel-tabs>`, which shows the apps' tabs in a bar of its own, or in the page's. */
export const OrielTabs = withHandle('oriel-tabs') as <Product extends ProductTypes = ProductTypes>(
  props: TabsProps<Product> & WithHandle<Product>,
) => ReactElement

/** `<oriel-catalog>`, in which an admin finds apps, agrees to them, and switches them on and off. */
export function OrielCatalog<Product extends ProductTypes = ProductTypes>(
  props: CatalogProps<Product>,
): ReactElement {
  return useElement('oriel-catalog', props).rendered
}

/** React 18 needs `forwardRef`, whose type cannot be generic, so the callers give the real one. */
function withHandle(tag: string): unknown {
  function Component(props: TabsProps, handle: ForwardedRef<OrielHandle>) {
    const { ref, rendered } = useElement(tag, props)
    useImperativeHandle(
      handle,
      () => ({
        get element() {
          return ref.current
        },
        // An element that is not yet defined has no frames, so nothing listens and nothing is lost.
        emit: (name, ...data) => ref.current?.emit?.(name, ...data),
        confirmLeaving: async () => ref.current?.confirmLeaving?.() ?? true,
      }),
      [ref],
    )
    return rendered
  }
  return Object.assign(forwardRef(Component), { displayName: tag })
}

function useElement(tag: string, props: TabsProps) {
  const ref = useRef<EmbedElement>(null)
  useProperties(ref, props)
  const { id, className, style, lang } = props
  // HTML cannot carry the context, the methods or `renewToken`. So that no app starts without them,
  // the server's element names no resource.
  const attributes = useIsHydrated() ? attributesOf(props) : undefined
  // On a custom element, React 18 does not turn `className` into `class`.
  return {
    ref,
    rendered: createElement(tag, { ref, id, class: className, style, lang, ...attributes }),
  }
}

function attributesOf(props: TabsProps) {
  const { kind, resource, repo, profile, location, apps, right, nonce, links, bar, content } = props
  return {
    ...{ kind, resource, repo, profile, location, apps, right, nonce, links, bar, content },
    'user-apps': props.userApps ? '' : undefined,
    'link-class': props.linkClass,
    'active-class': props.activeClass,
  }
}

const subscribeToNothing = () => () => {}

const useIsHydrated = () =>
  useSyncExternalStore(
    subscribeToNothing,
    () => true,
    () => false,
  )
