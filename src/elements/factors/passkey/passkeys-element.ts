import { FactorsElement } from '../../console/factors-element.js';

/** The list of factors, for passkeys alone. */
export class PasskeysElement extends FactorsElement {
  protected override only = 'passkey';
}
