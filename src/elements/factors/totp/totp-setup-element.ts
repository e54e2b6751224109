import { FactorsElement } from '../../console/factors-element.js';

/** The list of factors, for the authenticator app alone. */
export class TotpSetupElement extends FactorsElement {
  protected override only = 'totp';
}
