import type { ExplainedModules, PreviewScenario } from '../../api/contract/preview.ts'
import type { Offer } from '../../host/frame/product.ts'
import { describeConditions } from '../../model/describe.ts'
import type { PageModule } from '../../model/page.ts'
import { applyContext, type PageContext } from '../../model/page-context.ts'
import { rightOf, sampleResource, sampleUser } from '../../model/preview.ts'
import type { Product } from '../../model/product.ts'
import { mapValues } from '../../model/records.ts'

export interface SampleOffer extends Pick<ExplainedModules, 'verdicts'> {
  offer: Offer
  /** What is wrong with the context that the author has typed. */
  faults: string[]
}

/** Does what a declared product's page would, with the samples in its declaration. */
export function offerSamples(
  { product, verdicts }: ExplainedModules,
  scenario: PreviewScenario,
  context: PageContext,
  deny: string[],
): SampleOffer {
  const right = rightOf(scenario.viewer)
  if (!product) return { verdicts, offer: { right }, faults: [] }
  const faults = new Set<string>()
  const page = {
    product,
    resource: sampleResource(product, scenario.on),
    right,
    viewer: sampleUser(scenario.viewer)?.id,
    context,
  }
  const apply = (modules: PageModule[]) =>
    applyContext({ ...page, modules }, (fault) => faults.add(fault))

  return {
    verdicts: verdicts.map(({ module, hidden }) => {
      const { when = [], ...limited } = withoutDenied(module, product, deny)
      const holds = apply([{ ...limited, when }]).modules.length > 0
      return {
        module: apply([limited]).modules[0] ?? module,
        hidden: hidden ?? (holds ? undefined : `It is shown only if ${describeConditions(when)}.`),
      }
    }),
    offer: {
      product,
      right,
      context: apply([]).context,
      methods: mapValues(product.methods, (method) => () => method.sample),
    },
    faults: [...faults],
  }
}

function withoutDenied(module: PageModule, product: Product, deny: string[]): PageModule {
  const { allowance } = module
  if (!allowance) return module
  const keep = (section: 'context' | 'events') =>
    allowance[section].filter((name) => !deny.includes(product[section][name]?.needs ?? ''))
  return {
    ...module,
    allowance: { ...allowance, context: keep('context'), events: keep('events') },
  }
}
