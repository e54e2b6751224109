import type { CSSResultGroup, PropertyValues } from 'lit';
import { toResponse } from '../../client/publish.js';
import { fail, succeed, withoutToken, type Failure, type Reply } from '../../client/reply.js';
import type { RequestOptions } from '../../client/transport.js';
import type { ApiResponse } from '../../contract/api-response.js';
import type { Action, Matrix } from '../../contract/permissions.js';

import { SectionElement } from '../console/section-element.js';
import { controlStyles } from '../kit/controls.js';
import { download } from '../kit/download.js';
import { Query } from '../kit/query.js';
import { adminStyles } from './admin-styles.js';
import { msg, str } from '../kit/texts.js';

/** One of the built-in resources, without `ailita.`. */
export type Area = 'members' | 'roles' | 'settings' | 'keys' | 'audit';

const NEEDS_STEP_UP = 'insufficient_user_authentication';

/** An id that a refused request has spent is asked for once more. */
const MOST_STEP_UPS = 3;

const UNREACHABLE = fail('network', 'Cannot reach the server.');

const MAX_IMAGE_BYTES = 5 * 1024 * 1024;

/** A part of administration. It offers only what the member may do, and meets a step-up in place. */
export abstract class AdminElement extends SectionElement {
  static override styles: CSSResultGroup = [SectionElement.styles, controlStyles, adminStyles];

  protected override isEnglishOnly = true;

  readonly #levels = new Query(this, () => this.client.sendAsMember<Matrix>('/users/me/permissions'));

  #notice: Element | null = null;

  protected override createRenderRoot(): HTMLElement {
    const root = super.createRenderRoot();

    root.addEventListener('submit', (event) => this.#refuseUnreadable(event), { capture: true });

    return root;
  }

  /** A date without its time, or a mistyped number, reads as empty: a key meant to end would last for ever. */
  #refuseUnreadable(event: SubmitEvent): void {
    const inputs = event.target instanceof HTMLFormElement ? [...event.target.querySelectorAll('input')] : [];
    const unreadable = inputs.find(({ validity }) => validity.badInput);

    if (unreadable) {
      const problem =
        unreadable.type === 'number' ? msg('Enter a number.') : msg('Complete this date and time, or clear it.');

      event.preventDefault();
      event.stopPropagation();
      this.action.check({ [unreadable.name]: problem });
    }
  }

  /** A form can be longer than the screen, and its outcome appears at its top. */
  protected override updated(changed: PropertyValues): void {
    const notice = this.renderRoot.querySelector('.notice');

    super.updated(changed);

    if (notice !== this.#notice && this.matches(':focus-within') && !this.hasScrolledAway) {
      notice?.scrollIntoView({ block: 'nearest' });
    }

    this.#notice = notice;
  }

  protected get merchantPath(): string {
    return `/merchants/${this.client.session.state.member?.projectId}`;
  }

  /** Their highest role's priority. The server refuses whatever is above it, so that is not offered. */
  protected get rank(): number {
    return this.client.session.state.member?.roles[0]?.priority ?? Infinity;
  }

  protected get isAdmin(): boolean {
    return this.rank === 1;
  }

  protected may(action: Action, area: Area): boolean {
    return Boolean(this.#levels.value?.[`ailita.${area}`]?.[action]);
  }

  /** A query of one path. That is worked out only once the session has settled, since it may name the tenant. */
  protected query<Value>(path: () => string): Query<Value> {
    return new Query(this, () => this.client.session.ready.then(() => this.#send<Value>(path())));
  }

  /** Makes a change. After `onDone`, every element on the page fetches what it shows again. */
  protected async administer<Payload>(
    method: string,
    path: string,
    body?: object,
    onDone?: () => unknown,
  ): Promise<ApiResponse<Payload>> {
    const reply = await this.#send<Payload>(path, { method, body });

    if (!reply.success) {
      return toResponse(besideItsField(reply, this.renderRoot));
    }

    onDone?.();
    await this.client.session.accountChanged();

    return reply;
  }

  /** A request whose body or answer is a file. The step-up comes first, so that nothing large is sent twice. */
  protected async transfer(action: Action, area: Area, path: string, init: RequestInit = {}): Promise<Reply<Response>> {
    const resource = `ailita.${area}`;
    const stepUp = this.#levels.value?.[resource]?.[action] === 2 ? await this.verify({ resource, action }) : undefined;

    if (stepUp && !stepUp.success) {
      return stepUp;
    }

    const send = (token: string) => {
      const headers = {
        ...init.headers,
        Authorization: `Bearer ${token}`,
        ...(stepUp && { 'X-Step-Up-Sid': stepUp.payload }),
      };

      return fetch(this.client.site.baseUrl + path, { ...init, headers, credentials: 'omit' }).catch(() => undefined);
    };

    const { session } = this.client;
    const call = { send, isRefused: (response?: Response) => response?.status === 401 };
    const outcome = (await session.stage?.withToken(call)) ?? withoutToken(session.state);

    return outcome.success ? toReply(outcome.result) : outcome;
  }

  protected saveFile(name: string, request: () => Promise<Reply<Response>>): Promise<void> {
    const fileName = `${this.client.site.slug}-${name}`;

    const receive = async () => readBody(await request(), (response) => response.blob());

    return this.action.run(name, receive, (file) => {
      download(this.renderRoot, fileName, file);
      this.confirm(msg(str`${fileName} has been downloaded.`));
    });
  }

  /** Sends an image. A refusal is shown with the file's name. */
  protected uploadImage<Payload>(
    name: string,
    path: string,
    file: File,
    onDone?: (payload: Payload) => unknown,
  ): Promise<void> {
    const send = async () => {
      // The server would refuse it too, but a browser that is still sending may report only a lost connection.
      const reply =
        file.size > MAX_IMAGE_BYTES
          ? fail('payload_too_large', msg('The file is larger than the limit of 5 MiB.'))
          : await this.transfer('update', 'settings', path, { method: 'POST', body: file });

      return reply.success
        ? readBody<Payload>(reply, (response) => response.json())
        : { ...reply, reason: undefined, message: `${file.name}: ${reply.message}` };
    };

    this.show(undefined);

    return this.action.run(name, send, async (payload) => {
      await onDone?.(payload);
      await this.client.session.accountChanged();
      this.confirm(msg(str`${file.name} is uploaded.`), payload);
    });
  }

  /** The matrix can ask for a step-up id, and after it the rules for one's own account for a fresh verification. */
  async #send<Payload>(path: string, options: RequestOptions = {}): Promise<Reply<Payload>> {
    const send = this.client.sendAsMember;
    let reply = await send<Payload>(path, options);

    for (let round = 0; round < MOST_STEP_UPS && !reply.success && reply.error === NEEDS_STEP_UP; round += 1) {
      const stepUp = await this.verify({ resource: reply.resource, action: reply.action });

      if (!stepUp.success) {
        return stepUp;
      }

      reply = await send<Payload>(path, { ...options, headers: { 'X-Step-Up-Sid': stepUp.payload } });
    }

    return reply;
  }
}

async function toReply(response: Response | undefined): Promise<Reply<Response>> {
  if (!response) {
    return UNREACHABLE;
  }

  return response.ok
    ? succeed(response)
    : { ...fail('unavailable', ''), ...(await response.json().catch(() => undefined)) };
}

/** The connection can still break while the body comes, which is no bug. */
async function readBody<Body>(
  reply: Reply<Response>,
  read: (response: Response) => Promise<Body>,
): Promise<Reply<Body>> {
  return reply.success ? read(reply.payload).then(succeed, () => UNREACHABLE) : reply;
}

/** An admin is told exactly what the server objects to, beside the control that holds it. */
function besideItsField(failure: Failure, form: ParentNode): Failure {
  const names = [...form.querySelectorAll('[name]')].map((control) => control.getAttribute('name'));
  const [path = '', problem] = Object.entries(failure.fields ?? {})[0] ?? [];
  const name = names.find((candidate) => path === candidate || path.startsWith(`${candidate}.`));
  const message = `This ${problem}.`;

  return name && failure.error === 'invalid_argument' ? { ...failure, message, fields: { [name]: message } } : failure;
}
