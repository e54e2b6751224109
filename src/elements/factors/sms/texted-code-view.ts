import { CodeView } from '../code-view.js';

/** TypeScript's own types have no WebOTP. */
interface OtpRequestOptions extends CredentialRequestOptions {
  otp: { transport: 'sms'[] };
}

/** Asks for a texted code. Where there is WebOTP, the browser offers to take it from the message as that arrives. */
export class TextedCodeView extends CodeView {
  #listening: AbortController | undefined;

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#listening?.abort();
  }

  /** The browser sees only a message that arrives while it is listening, so that begins first. */
  protected override async start(input?: object): Promise<void> {
    const received = 'OTPCredential' in window ? this.#receiveCode() : undefined;

    await super.start(input);

    void received?.then((code) => (code ? this.#enter(code) : undefined));
  }

  async #receiveCode(): Promise<string | undefined> {
    this.#listening?.abort();
    this.#listening = new AbortController();

    const options: OtpRequestOptions = { otp: { transport: ['sms'] }, signal: this.#listening.signal };

    // If the person declines, or no message comes, they can still type the code.
    const credential = await navigator.credentials.get(options).catch(() => null);

    return credential && 'code' in credential ? String(credential.code) : undefined;
  }

  /** As if it had been pasted, so the form submits itself. */
  async #enter(code: string): Promise<void> {
    await this.updateComplete;

    const input = this.renderRoot.querySelector<HTMLInputElement>('input[name=code]');

    if (input) {
      input.value = code;
      input.dispatchEvent(new Event('input'));
    }
  }
}
